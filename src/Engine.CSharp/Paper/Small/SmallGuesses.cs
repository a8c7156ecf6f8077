using FairCoverage.Engine.Relaxation;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// The guesses of <see cref="Small"/>, by branch and bound. A color is guessed only when the LP's solution fits no
/// guess for it yet. A solution that fits a guess for every color is that guess's optimum, and no guess below beats it.
/// </summary>
internal sealed class SmallGuesses
{
    private const double SecondsAfterRoot = 6;
    private const double SecondsPerGuess = 1.5;

    private readonly Run run;
    private readonly int[][] holders;
    private readonly int many;
    private long workLeft;
    private Node? best;
    private Node latest;

    /// <summary>The greatest bound of the guesses that were closed or left untried.</summary>
    private double bound = double.NegativeInfinity;

    private SmallGuesses(Problem problem, Run run)
    {
        this.run = run;
        holders =
        [
            .. Enumerable
                .Range(0, problem.Instance.ColorCount)
                .Select(color => SmallLp.Holders(problem.Instance, color)),
        ];
        many = SmallLp.Many(problem.Instance);
        latest = Solve(problem, [], run.Allowance(PaperLp.Seconds));
        workLeft = run.Allowance(SecondsAfterRoot);
    }

    /// <summary>True when every guess was solved or ruled out.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>The solution of the best guess, with a bound that holds for all of them.</summary>
    public LpPoint Point => (best ?? latest).Point with { Bound = bound };

    public static SmallGuesses Search(Problem problem, Run run)
    {
        var guesses = new SmallGuesses(
            problem,
            run.TimeLeft is { } left ? run.Inner(run.Options with { TimeLimit = left * 0.9 }) : run
        );
        guesses.Explore(guesses.latest, double.PositiveInfinity);
        return guesses;
    }

    /// <summary>
    /// The LP of the best guess, with the colors that needed no branching guessed as its solution has them.
    /// </summary>
    public LinearProgram Program()
    {
        Node node = best ?? latest;
        int[] sure = [.. holders.Select(sets => SureSet(node, sets))];
        IEnumerable<int> inManySets = Enumerable
            .Range(0, sure.Length)
            .Where(color => sure[color] < 0)
            .Union(node.InManySets);
        return SmallLp.Build(Pinning(node.Problem, sure.Where(set => set >= 0), []), inManySets);
    }

    private static int SureSet(Node node, int[] sets) => sets.FirstOrDefault(set => node.Point.Y[set] > 1 - 1e-9, -1);

    private static Problem Pinning(Problem problem, IEnumerable<int> chosen, IEnumerable<int> leftOut) =>
        problem.With(
            problem.Rules with
            {
                Require = [.. problem.Rules.Require, .. chosen.Select(set => problem.Instance.SetNames[set])],
                Forbid = [.. problem.Rules.Forbid, .. leftOut.Select(set => problem.Instance.SetNames[set])],
            }
        );

    private void Explore(Node node, double boundAbove)
    {
        double nodeBound = Math.Min(boundAbove, node.Point.Bound);
        if (double.IsNegativeInfinity(nodeBound))
            return;
        latest = node;
        int color = Enumerable.Range(0, holders.Length).FirstOrDefault(color => !Fits(node, color), -1);
        if (color < 0)
        {
            if (
                best is null
                || (node.Point.Converged, node.Point.Value).CompareTo((best.Point.Converged, best.Point.Value)) > 0
            )
            {
                best = node;
            }
            bound = Math.Max(bound, nodeBound);
            return;
        }

        foreach ((Problem problem, int[] inManySets) in Guesses(node, color))
        {
            bool isBeaten = best is { Point.Converged: true } && nodeBound <= best.Point.Bound * (1 + 1e-9);
            if (isBeaten || workLeft <= 0 || run.MustStop)
            {
                IsComplete &= isBeaten;
                bound = Math.Max(bound, nodeBound);
                return;
            }

            Node child = Solve(problem, inManySets, run.Allowance(SecondsPerGuess));
            workLeft -= child.Point.Work + (100L * problem.Instance.SetCount);
            Explore(child, nodeBound);
        }
    }

    private bool Fits(Node node, int color) =>
        node.InManySets.Contains(color)
        || holders[color]
            .Any(set => node.Point.Y[set] > 1 - 1e-9 || Array.BinarySearch(node.Problem.Required, set) >= 0)
        || holders[color].Sum(set => node.Point.Y[set]) >= many - 1e-9;

    /// <summary>
    /// Many sets, or else each set in the order of its y. Each leaves out the sets before it, whose guesses cover those
    /// cases.
    /// </summary>
    private IEnumerable<(Problem, int[])> Guesses(Node node, int color)
    {
        Problem problem = node.Problem;
        int[] sets =
        [
            .. holders[color].Where(set => !problem.IsForbidden[set]).OrderByDescending(set => node.Point.Y[set]),
        ];
        int room = problem.MaxSets - problem.Required.Length;
        if (Math.Min(room, sets.Length) >= many)
            yield return (problem, [.. node.InManySets, color]);
        for (int at = 0; at < sets.Length && room > 0; at++)
            yield return (Pinning(problem, [sets[at]], sets[..at]), node.InManySets);
    }

    private Node Solve(Problem problem, int[] inManySets, long work)
    {
        SetRow[] rows = [.. inManySets.Select(color => SetRow.AtLeast(holders[color], many))];
        return new Node(
            problem,
            inManySets,
            PaperLp.Solve(problem, run, work, guessed => SmallLp.Build(guessed, inManySets), rows)
        );
    }

    /// <summary>A partial guess, whose sets are the required ones of its problem, and the solution of its LP.</summary>
    private sealed record Node(Problem Problem, int[] InManySets, LpPoint Point);
}
