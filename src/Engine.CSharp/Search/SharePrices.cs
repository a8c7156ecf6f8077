using static FairCoverage.Engine.Search.PenaltyParameters;

namespace FairCoverage.Engine.Search;

/// <summary>
/// Guides a search that is to raise the least covered share. The least share itself is a ridge that single swaps cannot
/// follow, so the search climbs a weighted mean of the shares. The weights drift toward the colors that lag.
/// </summary>
internal sealed class SharePrices
{
    private readonly ColorLines lines;
    private readonly double[] levelOfAll;
    private readonly double[] weights;
    private readonly double scale;

    /// <param name="problem">The problem.</param>
    /// <param name="lines">Its lines.</param>
    /// <param name="prices">By line, the LP's price of a level.</param>
    public SharePrices(Problem problem, ColorLines lines, double[] prices)
    {
        this.lines = lines;
        scale = ShareEmphasis * problem.Instance.UnitCount;
        levelOfAll =
        [
            .. lines.Colors.Select((color, line) => Math.Max(1, problem.Instance.Units[color]) / lines.Target[line]),
        ];
        weights = [.. prices.Zip(levelOfAll, (price, all) => Math.Max(0, price) * all)];
        double least = (LeastShareWeight * weights.Sum() / lines.Count) + double.Epsilon;
        weights =
        [
            .. weights.Select((weight, line) => problem.Instance.Units[lines.Colors[line]] > 0 ? weight + least : 0),
        ];
        Slopes = new float[lines.Count];
        Normalize();
    }

    /// <summary>By line, what a level adds to the score.</summary>
    public float[] Slopes { get; }

    /// <summary>The least share of the best selection so far.</summary>
    public double Record { get; set; }

    /// <summary>The level at which a line just passes <see cref="Record"/>.</summary>
    public double LevelToPass(int line) => weights[line] > 0 ? levelOfAll[line] * Record * (1 + 1e-6) : 0;

    /// <summary>
    /// Moves the weights. Returns by how much the score is above that of a selection with every share at the record.
    /// </summary>
    public double Adapt(ReadOnlySpan<long> covered, double rate)
    {
        double mean = 0;
        for (int line = 0; line < lines.Count; line++)
            mean += weights[line] * lines.Level(covered, line) / levelOfAll[line];
        for (int line = 0; line < lines.Count; line++)
        {
            bool lags = lines.Level(covered, line) < mean * levelOfAll[line];
            weights[line] = lags
                ? weights[line] + (weights[line] > 0 ? rate * (weights[line] + (LeastShareWeight / lines.Count)) : 0)
                : weights[line] / (1 + rate);
        }

        Normalize();
        return scale * (mean - Record);
    }

    private void Normalize()
    {
        double sum = weights.Sum();
        for (int line = 0; line < lines.Count; line++)
        {
            weights[line] /= sum;
            Slopes[line] = (float)(scale * weights[line] / levelOfAll[line]);
        }
    }
}
