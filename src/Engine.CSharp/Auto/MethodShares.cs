using FairCoverage.Engine.Search;
using static FairCoverage.Engine.Auto.PortfolioParameters;

namespace FairCoverage.Engine.Auto;

/// <summary>The usual part of the work that each search method gets, beside the others.</summary>
internal sealed record MethodShares(
    double Tabu,
    double Annealing = 0,
    double AnnealedRegions = 0,
    double Relinking = 0,
    double ExactRegions = 0
)
{
    public static MethodShares TabuOnly { get; } = new(Tabu: 1);

    /// <summary>Tabu search scores every swap by every color, so it leads while sets and colors are few.</summary>
    /// <param name="sets">The chosen sets that may change.</param>
    /// <param name="lines">The colors that rules speak of.</param>
    /// <param name="isLocal">Whether the sets are local; only asked if it matters.</param>
    public static MethodShares For(int sets, int lines, Func<bool> isLocal)
    {
        if (lines >= ManyLines)
            return new(Tabu: 1, Annealing: sets >= ManySets ? 4 : 1);
        if (sets < ManySets / 2)
            return TabuOnly;
        if (isLocal())
        {
            return lines == 0
                ? new(Tabu: 0.5, Annealing: 5, AnnealedRegions: 2, Relinking: 2, ExactRegions: 0.2)
                : new(Tabu: 3, Annealing: 0.2, Relinking: 0.8, ExactRegions: 0.1);
        }
        if (sets > 2 * SearchParameters.MostFreeSlots)
            return new(Tabu: 1, Annealing: 4);
        return sets >= ManySets ? new(Tabu: 3, Annealing: 0.2, Relinking: 0.5, ExactRegions: 0.1) : TabuOnly;
    }
}
