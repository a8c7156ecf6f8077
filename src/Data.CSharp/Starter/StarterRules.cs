using FairCoverage.Engine;

namespace FairCoverage.Data.Starter;

/// <summary>A number of sets and a ratio for which a valid selection has been found.</summary>
internal sealed record StarterRules(int Exactly, decimal MaxRatio)
{
    private const int UsualMost = 10;
    private const decimal UsualRatio = 1.05m;

    /// <summary>Null if no selection was found that reaches every color.</summary>
    public static StarterRules? Find(Instance instance, CancellationToken cancellation)
    {
        int sets = instance.Balls?.PointCount ?? instance.SetNames.Count;
        int few = Math.Clamp(sets / 4, sets > 2 ? 2 : 1, UsualMost);
        int oneForEachColor = Math.Min(sets, instance.ColorNames.Count);
        return WithCount(instance, few, cancellation)
            ?? (oneForEachColor > few ? WithCount(instance, oneForEachColor, cancellation) : null);
    }

    private static StarterRules? WithCount(Instance instance, int count, CancellationToken cancellation)
    {
        if (instance.ColorNames.Count == 1)
            return new StarterRules(count, UsualRatio);
        if (instance.Population.Contains(0))
            return null;

        // Any valid selection will do, so a little work and a wide gap are enough.
        var problem = new Problem(
            instance,
            new Rules
            {
                Exactly = count,
                Proportions = Proportions.Population,
                MaxRatio = UsualRatio,
            }
        );
        Evaluation found = Solver
            .Solve(problem, new SolveOptions { Effort = 0.1, Gap = 1 }, cancellation: cancellation)
            .Selection;
        cancellation.ThrowIfCancellationRequested();
        if (found.IsValid)
            return new StarterRules(count, UsualRatio);
        if (found.Ratio is not { } ratio)
            return null;

        // With some room, so that the user has more than one selection to choose from.
        decimal step = ratio < 2 ? 0.05m : 0.5m;
        return new StarterRules(count, step * Math.Ceiling((decimal)ratio * 1.01m / step));
    }
}
