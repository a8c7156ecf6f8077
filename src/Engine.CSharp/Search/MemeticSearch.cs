using FairCoverage.Engine.Relaxation;
using FairCoverage.Engine.Rounding;
using static FairCoverage.Engine.Search.SearchParameters;

namespace FairCoverage.Engine.Search;

/// <summary>What one job of a generation found.</summary>
/// <param name="Selection">The selection.</param>
/// <param name="Work">What it took.</param>
/// <param name="Parent">The selection of which it changed a part, if that is what it did.</param>
internal sealed record Offspring(Evaluation Selection, long Work, Evaluation? Parent = null);

/// <summary>
/// Runs generations of independent searches on a pool of good selections. A tabu search starts from a rounding of the
/// LP, a good selection, or a cross of two. A generation has the same searches on any number of threads, so the result
/// is the same too.
/// </summary>
internal sealed class MemeticSearch(Problem problem, Run run)
{
    private readonly ElitePool pool = new();

    private int started;

    /// <summary>The best selection so far. One must have been offered.</summary>
    public Evaluation Best => pool.Members[0];

    public IReadOnlyList<Evaluation> Members => pool.Members;

    public long Work { get; private set; }

    public ElitePool Pool => pool;

    public NeighborhoodSelector Neighborhoods { get; } = new(problem);

    /// <summary>The LP's prices.</summary>
    public LagrangianBound? Guide { get; set; }

    /// <summary>The LP's point, to be rounded.</summary>
    public double[]? Fractions { get; set; }

    /// <summary>
    /// The searches need a selection of the right size, so any other is kept only while there is none.
    /// </summary>
    public void Offer(Evaluation selection)
    {
        if (Members.Count == 0 || KeepsCount(selection.Sets))
            pool.Offer(selection);
    }

    /// <summary>Tries plain roundings of the LP's point.</summary>
    public void Round(int rounds)
    {
        for (int round = 0; round < rounds && !run.MustStop; round++)
            Offer(Evaluator.Evaluate(problem, DependentRounding.Round(Fractions!, run.Random(-1 - round))));
    }

    /// <summary>Runs one generation of tabu searches, each with the given work once it is set up.</summary>
    public void Breed(long allowance, int size = GenerationSize) =>
        Generation(size, (number, rng) => Search(number, rng, allowance));

    /// <summary>
    /// Runs jobs side by side, each with its number and its own generator, and takes in what they find.
    /// </summary>
    public Offspring[] Generation(int size, Func<int, Rng, Offspring> job)
    {
        var jobs = new Offspring?[size];
        run.ForEach(size, index =>
            jobs[index] = run.MustStop ? null : job(started + index, run.Random(started + index))
        );
        started += size;
        Offspring[] found = [.. jobs.OfType<Offspring>()];
        foreach ((Evaluation selection, long work, Evaluation? parent) in found)
        {
            Work += work;
            Evaluation best = Best;
            Offer(selection);
            if (parent is not null && parent != best)
                Transplant(parent, selection, best);
        }

        return found;
    }

    /// <summary>Tries a change of one selection on another, so that the gains of different regions add up.</summary>
    private void Transplant(Evaluation before, Evaluation after, Evaluation other)
    {
        int[] removed = [.. before.Sets.Except(after.Sets)];
        if (removed.Length > 0 && !removed.Except(other.Sets).Any())
            Offer(Evaluator.Evaluate(problem, other.Sets.Except(removed).Union(after.Sets.Except(before.Sets))));
    }

    private Offspring Search(int number, Rng rng, long allowance)
    {
        int[] mate = pool.Draw(rng).Sets;
        int[] start = DrawStart(number, mate, rng);
        if (!KeepsCount(start))
            start = Best.Sets;

        // On large data, setting up for many candidates would cost more than searching them.
        double perCandidate =
            20.0 * start.Sum(set => (double)problem.Instance.RowsBySet[set].Length) / Math.Max(1, start.Length);
        int reach = (int)Math.Min(MostCandidates, 8 * allowance / (perCandidate + 1));
        Neighborhood around = Neighborhoods.Around(
            start,
            mate.Concat(pool.Members.SelectMany(member => member.Sets)),
            Guide,
            reach,
            rng
        );
        var search = new TabuSearch(problem, around, new PenaltyManager(problem, Guide, rng), rng);
        search.Run(allowance, run);
        return new Offspring(
            Evaluator.Evaluate(problem, search.Best),
            search.Work + Neighborhoods.Work + (4L * problem.Instance.RowCount) + (2000L * start.Length)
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
