using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Search;
using static FairCoverage.Engine.Auto.PortfolioParameters;

namespace FairCoverage.Engine.Auto;

/// <summary>
/// Large moves: fix most of a good selection, and solve what is left as a problem of its own, with LP and tree.
/// </summary>
internal sealed class ExactNeighborhoods(Problem problem, Run run, MemeticSearch search)
{
    /// <summary>
    /// Finds the best mix of a few selections from the pool and beside it. What all of them have stays.
    /// </summary>
    public Offspring Relink(IEnumerable<Evaluation> beside, Rng rng, long allowance)
    {
        Evaluation[] others = [.. search.Members.Concat(beside)];
        rng.Shuffle<Evaluation>(others);
        Evaluation first = rng.Next(2) == 0 ? search.Best : search.Pool.Draw(rng);
        Evaluation[] parents =
        [
            first,
            .. others.Where(other => other != first).Take(1 + rng.Next(RelinkedParents - 1)),
        ];
        ILookup<int, int> uses = parents.SelectMany(parent => parent.Sets).ToLookup(set => set);
        int[] common = [.. uses.Where(set => set.Count() == parents.Length).Select(set => set.Key)];
        return Solve(first, [.. common], [.. uses.Select(set => set.Key)], rng, allowance);
    }

    /// <summary>Chooses anew among a group of overlapping sets.</summary>
    public Offspring SolveRegion(Rng rng, long allowance)
    {
        (Neighborhood region, long work) = search.Neighborhoods.Region(search.Best.Sets, ExactRegionSets, rng);
        Offspring found = Solve(search.Best, [.. region.Kept], [.. region.Candidates], rng, allowance);
        return new Offspring(found.Selection, found.Work + work, search.Best);
    }

    private Offspring Solve(Evaluation start, HashSet<int> kept, HashSet<int> free, Rng rng, long allowance)
    {
        var part = new Reduction(problem, HeuristicFixing.Among(problem, free, kept));
        Run own = run.Inner(run.Options with { Threads = 1, Seed = (long)rng.NextBits(), Gap = 0, Rounds = null });

        var solver = new SearchAndProof(part.Problem, own, [part.Within(start.Sets)])
        {
            Methods = MethodShares.TabuOnly,
        };
        solver.Advance(allowance, ExactProofShare);
        long work = solver.Work + part.Work + (100L * problem.Instance.SetCount);
        return new Offspring(Evaluator.Evaluate(problem, part.InOriginal(solver.Best)), work);
    }
}
