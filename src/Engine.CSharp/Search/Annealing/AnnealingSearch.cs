using static FairCoverage.Engine.Search.AnnealerParameters;

namespace FairCoverage.Engine.Search;

/// <summary>Generations of annealers, on whole selections of a search's pool or on regions of them.</summary>
internal sealed class AnnealingSearch(Problem problem, Run run, MemeticSearch search)
{
    private readonly Queue<Evaluation> recent = [];
    private AnnealingSpace? space;
    private bool? isLocal;

    public bool IsLocal => isLocal ??= AnnealingSpace.AreLocal(problem.Instance, search.Best.Sets);

    /// <summary>
    /// The last selections that were annealed whole. One too poor for the pool may still be best in places.
    /// </summary>
    public IReadOnlyCollection<Evaluation> Recent => recent;

    /// <summary>
    /// Anneals good selections whole, each with the given work, and then their regions if the sets are local.
    /// </summary>
    public void AnnealWhole(long allowance, int size)
    {
        long setUp = Prepare();
        long refinement = IsLocal ? (long)(allowance * RefinementShare) : 0;
        Offspring Job(int number, Rng rng)
        {
            Offspring rough = Anneal(search.Neighborhoods.Whole(search.Pool.Draw(rng).Sets), rng, allowance);
            return Refine(rough with { Work = rough.Work + (setUp / size) }, rng, refinement);
        }

        foreach (Offspring found in search.Generation(size, Job))
            recent.Enqueue(found.Selection);
        while (recent.Count > RecentLayouts)
            recent.Dequeue();
    }

    public void AnnealRegions(int size)
    {
        long setUp = Prepare();
        Offspring Job(int number, Rng rng)
        {
            Offspring found = AnnealRegion(rng.Next(2) == 0 ? search.Best : search.Pool.Draw(rng), rng);
            return found with { Work = found.Work + (setUp / size) };
        }

        search.Generation(size, Job);
    }

    /// <summary>Makes sure that the space has every set of the pool, and returns the work.</summary>
    private long Prepare()
    {
        int[] known = [.. search.Members.SelectMany(member => member.Sets).Distinct()];
        if (space?.Has(known) == true)
            return 0;
        space = new AnnealingSpace(problem, IsLocal, known, search.Guide);
        return 2 * space.Sub.Work;
    }

    private Offspring Refine(Offspring rough, Rng rng, long allowance)
    {
        Evaluation best = rough.Selection;
        long work = 0;
        while (work < allowance && !run.MustStop)
        {
            Offspring found = AnnealRegion(best, rng);
            work += found.Work;
            if (!best.IsBetterThan(found.Selection))
                best = found.Selection;
        }

        return new Offspring(best, rough.Work + work);
    }

    private Offspring AnnealRegion(Evaluation parent, Rng rng)
    {
        (Neighborhood region, long work) = search.Neighborhoods.Region(parent.Sets, RegionSets, rng);
        Offspring found = Anneal(region, rng, RegionWork * region.Start.Length);
        return new Offspring(found.Selection, found.Work + work, parent);
    }

    private Offspring Anneal(Neighborhood around, Rng rng, long allowance)
    {
        var annealer = new Annealer(space!, around, rng);
        annealer.Run(allowance, run);
        return new Offspring(
            Evaluator.Evaluate(problem, annealer.Best),
            annealer.Work + (4L * problem.Instance.RowCount)
        );
    }
}
