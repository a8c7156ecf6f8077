using FairCoverage.Engine.Geometry;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// Some balls and what they cover. It shares its list of balls with the options that it was made from.
/// </summary>
internal sealed class Option(int size, double value, long[] covered, Option? first, Option? second, int ball)
{
    private readonly (Option? First, Option? Second, int Ball) parts = (first, second, ball);

    /// <summary>The number of balls.</summary>
    public int Size => size;

    public double Value => value;

    public long[] Covered => covered;

    public static Option Empty(int colorCount) => new(0, 0, new long[colorCount], null, null, -1);

    /// <summary>With one more ball, which adds those of its points that no ball is on yet.</summary>
    public Option With(BallPool pool, int added, int[] ballsOnPoint)
    {
        long[] tally = [.. covered];
        double sum = value;
        foreach (int point in pool[added])
        {
            if (ballsOnPoint[point]++ > 0)
                continue;
            sum += pool.Cloud.Amounts.Value[point];
            pool.Cloud.Amounts.AddTo(tally, point);
        }

        return new Option(size + 1, sum, tally, this, null, added);
    }

    public IEnumerable<int> Balls()
    {
        var open = new Stack<Option>([this]);
        while (open.TryPop(out Option? option))
        {
            if (option.parts.Ball >= 0)
                yield return option.parts.Ball;
            if (option.parts.First is { } left)
                open.Push(left);
            if (option.parts.Second is { } right)
                open.Push(right);
        }
    }
}
