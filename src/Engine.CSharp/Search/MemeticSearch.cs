using FairCoverage.Engine.Relaxation;
using FairCoverage.Engine.Rounding;
using static FairCoverage.Engine.Search.SearchParameters;

namespace FairCoverage.Engine.Search;

/// <summary>
/// Runs generations of short, independent tabu searches. Each starts from a rounding of the LP, a good selection, or a
/// cross of two. A generation has the same searches on any number of threads, so the result is the same too.
/// </summary>
internal sealed class MemeticSearch(Problem problem, Run run)
{
    private readonly ElitePool pool = new();
    private readonly NeighborhoodSelector neighborhoods = new(problem);
    private int started;

    /// <summary>The best selection so far. One must have been offered.</summary>
    public Evaluation Best => pool.Members[0];

    public IReadOnlyList<Evaluation> Members => pool.Members;

    public long Work { get; private set; }

    /// <summary>The LP's prices.</summary>
    public LagrangianBound? Guide { get; set; }

    /// <summary>The LP's point, to be rounded.</summary>
    public double[]? Fractions { get; set; }

    public void Offer(Evaluation selection) => pool.Offer(selection);

    /// <summary>Tries plain roundings of the LP's point.</summary>
    public void Round(int rounds)
    {
        for (int round = 0; round < rounds && !run.MustStop; round++)
            Offer(Evaluator.Evaluate(problem, DependentRounding.Round(Fractions!, run.Random(-1 - round))));
    }

    /// <summary>Runs one generation, in which each search gets the given work once it is set up.</summary>
    public void Breed(long allowance, int size = GenerationSize)
    {
        var found = new (Evaluation? Selection, long Work)[size];
        run.ForEach(size, job => found[job] = run.MustStop ? default : Search(started + job, allowance));
        started += size;
        foreach ((Evaluation? selection, long work) in found)
        {
            if (selection is not null)
                Offer(selection);
            Work += work;
        }
    }

    private (Evaluation, long) Search(int number, long allowance)
    {
        Rng rng = run.Random(number);
        int[] mate = pool.Draw(rng).Sets;
        int[] start = DrawStart(number, mate, rng);
        if (!KeepsCount(start))
            start = Best.Sets;

        // On large data, setting up for many candidates would cost more than searching them.
        double perCandidate =
            20.0 * start.Sum(set => (double)problem.Instance.RowsBySet[set].Length) / Math.Max(1, start.Length);
        int reach = (int)Math.Min(MostCandidates, 8 * allowance / (perCandidate + 1));
        Neighborhood around = neighborhoods.Around(
            start,
            mate.Concat(pool.Members.SelectMany(member => member.Sets)),
            Guide,
            reach,
            rng
        );
        var search = new TabuSearch(problem, around, new PenaltyManager(problem, Guide, rng), rng);
        search.Run(allowance, run);
        return (
            Evaluator.Evaluate(problem, search.Best),
            search.Work + neighborhoods.Work + (4L * problem.Instance.RowCount) + (2000L * start.Length)
        );
    }

    private int[] DrawStart(int number, int[] mate, Rng rng)
    {
        double kind = rng.NextDouble();
        if (number == 0)
            return Best.Sets;
        double fresh = number < EarlyGenerations * GenerationSize ? EarlyRoundingShare : RoundingShare;
        if (kind < fresh && Fractions is not null)
            return DependentRounding.Round(Fractions, rng);
        int[] parent = pool.Draw(rng).Sets;
        return kind < NewStartShare ? Cross(parent, mate, rng) : parent;
    }

    private bool KeepsCount(int[] sets) => sets.Length >= problem.MinSets && sets.Length <= problem.MaxSets;

    /// <summary>Keeps what both have, and takes the rest from either at random.</summary>
    private static int[] Cross(int[] first, int[] second, Rng rng)
    {
        int[] common = [.. first.Intersect(second)];
        int[] either = [.. first.Union(second).Except(common)];
        rng.Shuffle<int>(either);
        return [.. common, .. either.Take(first.Length - common.Length)];
    }
}
