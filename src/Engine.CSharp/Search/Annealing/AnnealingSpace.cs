using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Relaxation;
using static FairCoverage.Engine.Search.AnnealerParameters;

namespace FairCoverage.Engine.Search;

/// <summary>
/// What all the annealers of a problem share: the sets that they may use, and the data as those sets see it.
/// </summary>
internal sealed class AnnealingSpace
{
    private readonly int[] positionAfter;

    /// <param name="problem">The problem.</param>
    /// <param name="isLocal">As <see cref="AreLocal"/> found.</param>
    /// <param name="known">Sets that it must have.</param>
    /// <param name="guide">Ranks the others, if there are too many.</param>
    public AnnealingSpace(Problem problem, bool isLocal, IEnumerable<int> known, LagrangianBound? guide)
    {
        Problem = problem;
        int[] needed = [.. known.Except(problem.Required)];
        int most = isLocal ? MostLocalSets : Math.Max(MostTableSets, 4 * needed.Length);
        int[] sets = [.. (guide?.Ranked ?? Choices.Implied(problem).Open()).Take(most).Union(needed).Order()];
        Sub = new Subproblem(problem.Instance, sets, problem.Required, depth: problem.Depth);
        Lines = new ColorLines(problem);
        Amounts = new WholeAmounts(Sub, problem, Lines);
        Near = isLocal ? new NearSwaps(Sub) : null;
        positionAfter = new int[problem.Instance.SetCount];
        for (int position = 0; position < sets.Length; position++)
            positionAfter[sets[position]] = position + 1;
    }

    public Problem Problem { get; }

    public Subproblem Sub { get; }

    public ColorLines Lines { get; }

    public WholeAmounts Amounts { get; }

    /// <summary>Null unless the sets are local.</summary>
    public NearSwaps? Near { get; }

    /// <summary>
    /// Whether typical sets of a selection each have a few others that are nearly the same, as sites do.
    /// </summary>
    public static bool AreLocal(Instance instance, int[] selection)
    {
        const int Looks = 9;
        const int FewOthers = 3;
        const long MostWork = 2_000_000;
        int[] sample = [.. selection.Where((_, at) => at % ((selection.Length / Looks) + 1) == 0)];
        bool HasTwins(int set)
        {
            int size = instance.RowsBySet[set].Length;
            if ((double)size * instance.MembershipCount / instance.RowCount > MostWork)
                return false;
            var shared = new Dictionary<int, int>();
            foreach (int row in instance.RowsBySet[set])
            {
                foreach (int other in instance.SetsByRow[row])
                    shared[other] = shared.GetValueOrDefault(other) + 1;
            }

            return shared.Count(other =>
                    other.Value >= LocalOverlap * Math.Max(size, instance.RowsBySet[other.Key].Length)
                ) > FewOthers;
        }

        return 2 * sample.Count(HasTwins) > sample.Length;
    }

    /// <summary>-1 for a set that is required or left out.</summary>
    public int PositionOf(int set) => positionAfter[set] - 1;

    public bool Has(IEnumerable<int> selection) => selection.Except(Problem.Required).All(set => PositionOf(set) >= 0);
}
