namespace FairCoverage.Engine.Search;

/// <summary>A stretch of lines whose levels must lie within a ratio of each other, unless it is not limited.</summary>
internal readonly record struct LineBand(int First, int End, bool IsLimited, float MaxRatio)
{
    /// <summary>The band is centered on the least and the greatest level: it starts at their sum times this.</summary>
    public float ToLow => IsLimited ? 1 / (1 + MaxRatio) : 0;

    /// <summary>It ends at its start times <see cref="MaxRatio"/>, plus this.</summary>
    public float Headroom => IsLimited ? 0 : float.MaxValue;
}

/// <summary>
/// The colors that a search has to follow, each in a line of its tables: those of the groups that have a rule.
/// </summary>
internal sealed class ColorLines
{
    public ColorLines(Problem problem)
    {
        List<int> colors = [];
        List<LineBand> bands = [];
        foreach (Band band in problem.IgnoresColors ? [] : problem.Fairness.Bands)
        {
            bool hasRatio = band.IsLimited && band.Group.Count > 1;
            if (!hasRatio && band.Group.Colors.All(color => problem.Floors[color] == 0))
                continue;
            bands.Add(
                new LineBand(
                    colors.Count,
                    colors.Count + band.Group.Count,
                    hasRatio,
                    hasRatio ? (float)band.MaxRatio : 1
                )
            );
            colors.AddRange(band.Group.Colors);
        }

        Colors = [.. colors];
        Bands = [.. bands];
        Target = [.. colors.Select(color => problem.Fairness.Target[color])];
        LineOfColor = [.. Enumerable.Range(0, problem.Instance.ColorCount).Select(color => colors.IndexOf(color))];
        HasWeightLine = LineOfColor[0] < 0 || !problem.Instance.WeightIsUnits;
    }

    /// <summary>The color of each line.</summary>
    public int[] Colors { get; }

    public int Count => Colors.Length;

    public LineBand[] Bands { get; }

    /// <summary>By line.</summary>
    public double[] Target { get; }

    /// <summary>-1 for a color that has none.</summary>
    public int[] LineOfColor { get; }

    /// <summary>
    /// False when the weight is the sum of the first band's lines, and so needs none after the colors'.
    /// </summary>
    public bool HasWeightLine { get; }

    public double Level(ReadOnlySpan<long> covered, int line) => covered[Colors[line]] / Target[line];
}
