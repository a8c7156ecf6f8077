using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FairCoverage.Engine.Relaxation;
using static FairCoverage.Engine.Search.AnnealerParameters;

namespace FairCoverage.Engine.Search;

/// <summary>
/// The rules on colors as the annealer feels them: a lower and an upper wall for each line, each with its own penalty.
/// Between two calls of <see cref="Adapt"/> the walls stand still, so a tally is scored line by line.
/// </summary>
internal sealed unsafe class BandWalls
{
    private const int Lanes = SwapTable.Lanes;
    private const int Halvings = 24;

    private readonly ColorLines lines;
    private readonly double[] levelOfStep;
    private readonly double[] baseLevel;
    private readonly double[] floorLevel;
    private readonly float[] lower;
    private readonly float[] upper;
    private readonly float[] under;
    private readonly float[] over;
    private readonly float least;

    /// <param name="problem">The problem.</param>
    /// <param name="lines">Its lines.</param>
    /// <param name="baseCovered">By color, what is covered beside the tallies.</param>
    /// <param name="countUnit">What one step of a tally stands for.</param>
    /// <param name="stepWorth">The mean weight of one step, in the units of the score.</param>
    public BandWalls(Problem problem, ColorLines lines, long[] baseCovered, double countUnit, double stepWorth)
    {
        this.lines = lines;
        Width = (lines.Count + Lanes - 1) / Lanes * Lanes;
        levelOfStep = [.. lines.Target.Select(target => countUnit / target)];
        baseLevel = [.. lines.Colors.Select((_, line) => lines.Level(baseCovered, line))];
        floorLevel = [.. lines.Colors.Select((_, line) => lines.Level(problem.Floors, line))];
        lower = new float[Width];

        upper = new float[Width];
        under = new float[Width];
        over = new float[Width];
        least = (float)(LeastWallPenalty * stepWorth);
        under.AsSpan(0, lines.Count).Fill((float)(FirstWallPenalty * stepWorth));
        over.AsSpan(0, lines.Count).Fill((float)(FirstWallPenalty * stepWorth));
    }

    /// <summary>The length of a tally, which is padded with zeros.</summary>
    public int Width { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Penalty(int[] tally)
    {
        Vector512<float> sum = default;
        for (int line = 0; line < tally.Length; line += Lanes)
        {
            Vector512<float> count = Vector512.ConvertToSingle(Vector512.Create(tally, line));
            Vector512<float> below = (Vector512.Create(lower, line) - count) * Vector512.Create(under, line);
            Vector512<float> above = (count - Vector512.Create(upper, line)) * Vector512.Create(over, line);
            sum += Vector512.MaxNative(default, Vector512.MaxNative(below, above));
        }

        return RowSweep.Total(sum);
    }

    /// <summary>
    /// For a vector of sets, the penalty once each is added. What they add to each line lies a width apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<float> Penalties(int[] tally, int* added, int width)
    {
        Vector512<float> sum = default;
        for (int line = 0; line < lines.Count; line++, added += width)
        {
            Vector512<float> count = Vector512.ConvertToSingle(Vector512.Load(added) + Vector512.Create(tally[line]));
            Vector512<float> below = (Vector512.Create(lower[line]) - count) * under[line];
            Vector512<float> above = (count - Vector512.Create(upper[line])) * over[line];
            sum += Vector512.MaxNative(default, Vector512.MaxNative(below, above));
        }

        return sum;
    }

    /// <summary>
    /// Moves each band to where the tally fits it best, and the penalties toward being passed so often.
    /// </summary>
    public void Adapt(int[] tally, double passRate)
    {
        foreach (LineBand band in lines.Bands)
        {
            double low = band.IsLimited ? BestStart(band, tally) : 0;
            for (int line = band.First; line < band.End; line++)
            {
                double margin = WallMargin * low * (band.MaxRatio - 1);
                lower[line] = Steps(line, Math.Max(low + margin, floorLevel[line]));
                upper[line] = band.IsLimited ? Steps(line, (low * band.MaxRatio) - margin) : int.MaxValue;
            }
        }

        float fall = (float)Math.Pow(WallRise, -passRate / (1 - passRate));
        for (int line = 0; line < lines.Count; line++)
        {
            under[line] = Math.Clamp(
                under[line] * (tally[line] < lower[line] ? WallRise : fall),
                least,
                least * WallRange
            );
            over[line] = Math.Clamp(
                over[line] * (tally[line] > upper[line] ? WallRise : fall),
                least,
                least * WallRange
            );
        }
    }

    private double Level(int[] tally, int line) => baseLevel[line] + (tally[line] * levelOfStep[line]);

    private float Steps(int line, double level) => (float)((level - baseLevel[line]) / levelOfStep[line]);

    /// <summary>The middle of the room if the levels fit, and else where the pushes on the two walls cancel.</summary>
    private double BestStart(LineBand band, int[] tally)
    {
        double lowest = double.MaxValue;
        double highest = 0;
        double floor = 1;
        for (int line = band.First; line < band.End; line++)
        {
            lowest = Math.Min(lowest, Level(tally, line));
            highest = Math.Max(highest, Level(tally, line));
            floor = Math.Max(floor, Math.Max(1 / lines.Target[line], floorLevel[line]) / band.MaxRatio);
        }

        double low = lowest;
        double high = highest / band.MaxRatio;
        for (int halving = 0; low < high && halving < Halvings; halving++)
        {
            double start = (low + high) / 2;
            double push = 0;
            for (int line = band.First; line < band.End; line++)
            {
                double level = Level(tally, line);
                push += level > start * band.MaxRatio ? over[line] * band.MaxRatio / levelOfStep[line] : 0;
                push -= level < start ? under[line] / levelOfStep[line] : 0;
            }

            if (push > 0)
                low = start;
            else
                high = start;
        }

        return Math.Max(floor, (low + high) / 2);
    }
}
