using FairCoverage.Engine.Search;
using static FairCoverage.Engine.Auto.PortfolioParameters;

namespace FairCoverage.Engine.Auto;

/// <summary>
/// Gives the search methods turns. Each has a usual share of the work, by the shape of the problem, and gets more while
/// it is the one that gains. Both are counted, so the turns are the same on any machine.
/// </summary>
internal sealed class SearchPortfolio
{
    private readonly Problem problem;
    private readonly Run run;
    private readonly MemeticSearch search;
    private readonly AnnealingSearch annealing;
    private readonly Method[] methods;
    private long tabuWork = FirstTabuWork;
    private double annealingWork = FirstAnnealingWork;
    private bool hasSeparatedColors;

    public SearchPortfolio(Problem problem, Run run, MemeticSearch search, MethodShares? given)
    {
        this.problem = problem;
        this.run = run;
        this.search = search;
        annealing = new AnnealingSearch(problem, run, search);
        var exact = new ExactNeighborhoods(problem, run, search);
        int sets = search.Best.Sets.Length - problem.Required.Length;
        MethodShares shares = given ?? MethodShares.For(sets, new ColorLines(problem).Count, () => annealing.IsLocal);
        hasSeparatedColors = given is not null;
        if (shares.AnnealedRegions > 0)
            search.Pool.TwinShare = SearchParameters.LocalTwinDistance;
        long ExactShare(long workLeft) => Math.Min(ExactWork, workLeft / ExactJobs);
        methods =
        [
            new(shares.Tabu, Tabu),
            new(shares.Annealing, Anneal),
            new(shares.AnnealedRegions, _ => annealing.AnnealRegions(SearchParameters.GenerationSize)),
            new(shares.Relinking, left =>
                search.Generation(ExactJobs, (_, rng) => exact.Relink(annealing.Recent, rng, ExactShare(left)))
            ),
            new(shares.ExactRegions, left =>
                search.Generation(ExactJobs, (_, rng) => exact.SolveRegion(rng, ExactShare(left)))
            ),
        ];
    }

    /// <summary>About the work of the last turn of tabu search, by which the proof's turns are measured.</summary>
    public long TurnWork => 4 * Math.Max(tabuWork, Math.Min(LongestTabuWork, search.Work / 20));

    public void TakeTurn(long workLeft)
    {
        if (
            !hasSeparatedColors
            && SeparateColors.Find(problem, Math.Min(workLeft / 4, Run.WorkPerSecond), run) is var (sets, spent)
        )
        {
            search.Generation(1, (_, _) => new Offspring(Evaluator.Evaluate(problem, sets), spent));
        }
        hasSeparatedColors = true;

        double credit = methods.Sum(method => method.Credit) + double.Epsilon;
        double ShareOf(Method method) => method.Share * (1 + (GainEmphasis * method.Credit / credit));
        Method next = methods
            .Where(method => method.Share > 0)
            .MinBy(method => (method.Work + HeadStart) / ShareOf(method))!;
        long before = search.Work;
        Evaluation best = search.Best;
        next.Turn(workLeft);
        next.Work += search.Work - before;
        foreach (Method method in methods)
            method.Credit *= GainMemory;
        next.Credit += search.Best != best ? 1.0 / (search.Work - before + HeadStart) : 0;
    }

    private void Tabu(long workLeft)
    {
        long setUp = Math.Min(10L * problem.Instance.MembershipCount, 2 * LongestTabuWork);
        tabuWork = Math.Max(tabuWork, setUp);
        search.Breed(
            tabuWork,
            (int)Math.Clamp(workLeft / (tabuWork + setUp) / 2 * 2, 2, SearchParameters.GenerationSize)
        );
        tabuWork = Math.Min(2 * tabuWork, LongestTabuWork);
    }

    private void Anneal(long workLeft)
    {
        int sets = Math.Max(search.Best.Sets.Length, ManySets);
        double work = annealingWork * sets;
        annealing.AnnealWhole((long)Math.Min(work, workLeft / AnnealingJobs) + 1, AnnealingJobs);
        double longestLocal = Math.Max(LongestLocalAnnealingWork, search.Work / LocalAnnealingDivisor / sets);
        annealingWork = Math.Min(annealingWork * AnnealingGrowth, annealing.IsLocal ? longestLocal : Run.WorkPerSecond);
    }

    private sealed class Method(double share, Action<long> turn)
    {
        public double Share => share;

        /// <summary>Takes a turn, given the work that is left.</summary>
        public Action<long> Turn => turn;

        public long Work { get; set; }

        /// <summary>Its recent gains for their work.</summary>
        public double Credit { get; set; }
    }
}
