using static System.FormattableString;

namespace FairCoverage.Engine.Geometry;

/// <summary>Turns centers into a result.</summary>
internal static class Placement
{
    private const int MaxBalls = 10_000;

    public static string? Refusal(Problem problem)
    {
        if (problem.Instance.Balls is null)
            return "It needs balls that may be centered anywhere (from = \"anywhere\").";
        if (problem.MaxSets <= MaxBalls)
            return null;
        return Invariant($"At most {MaxBalls:N0} balls can be placed anywhere. ")
            + "Choose fewer, or list candidate sites (from = \"radius\").";
    }

    /// <summary>
    /// Merged points give inexact counts, so a search on them leaves some of the tolerance for the error.
    /// </summary>
    public static Problem WithMargin(Problem problem) =>
        problem.With(problem.Rules with { MaxRatio = 1 + ((problem.Rules.MaxRatio - 1) * 0.8m) });

    /// <summary>
    /// Scores the centers in the order of their coordinates, repeating the last where exactly k are needed.
    /// </summary>
    public static Evaluation Evaluate(Problem problem, Embedding space, IEnumerable<Position> centers)
    {
        List<double[]> placed =
        [
            .. centers.Distinct().Select(space.CoordinatesOf).OrderBy(center => (center[0], center[1], center[^1])),
        ];
        placed.AddRange(Enumerable.Repeat(placed[^1], Math.Max(0, problem.MinSets - placed.Count)));
        return problem.EvaluateCenters(placed);
    }

    /// <summary>A selection that takes no search, for a run that must end before it has begun.</summary>
    public static Evaluation OnFirstPoint(Problem problem) =>
        problem.EvaluateCenters([
            .. Enumerable.Repeat(problem.Instance.Balls!.Point(0).ToArray(), Math.Max(1, problem.MinSets)),
        ]);

    /// <summary>A fair selection is a color-blind one too, so the comparison never shows less.</summary>
    public static Evaluation Better(Evaluation colorBlind, Evaluation fair) =>
        colorBlind.Objective > fair.Objective ? colorBlind : fair;

    public static string[] Warnings(Evaluation selection)
    {
        int repeats = selection
            .Centers!.Zip(selection.Centers!.Skip(1))
            .Count(pair => pair.First.SequenceEqual(pair.Second));
        return repeats == 0
            ? []
            :
            [
                Invariant($"{repeats} of the {selection.Centers!.Count} balls repeat another's center, ")
                    + "since no place was found where they help. With at_most they are left out.",
            ];
    }
}
