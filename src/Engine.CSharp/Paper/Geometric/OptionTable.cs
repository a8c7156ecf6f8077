namespace FairCoverage.Engine.Paper;

/// <summary>
/// The most valuable option for each number of balls and vector of covered colors. Once it overflows, vectors are
/// rounded and only the options of each size that are worth most at the colors' prices stay.
/// </summary>
internal sealed class OptionTable(ColorPrices prices, int maxSize, int capacity)
{
    private readonly double[] worthToEnter = [.. Enumerable.Repeat(double.NegativeInfinity, maxSize + 1)];
    private readonly Dictionary<ulong, Option> options = [];
    private int keptByTrim;

    /// <summary>True while no vector has been rounded or dropped.</summary>
    public bool IsExact { get; private set; } = true;

    public long Work { get; private set; }

    public bool Admits(int size, double worth) => worth >= worthToEnter[size];

    public void Add(Option option)
    {
        Work += 60 + (10 * option.Covered.Length);
        if (!Admits(option.Size, prices.Worth(option)))
            return;
        Put(option);
        if (options.Count > 2 * Math.Max(capacity, keptByTrim))
            Trim();
    }

    /// <summary>The options, the smallest first.</summary>
    public Option[] ToArray()
    {
        if (options.Count > capacity)
            Trim();
        return [.. options.Values.OrderBy(option => option.Size)];
    }

    private void Put(Option option)
    {
        ulong key = Rng.Mix((ulong)option.Size + 1);
        for (int color = 0; color < option.Covered.Length; color++)
        {
            key = Rng.Mix(
                key + (ulong)(IsExact ? option.Covered[color] : option.Covered[color] / prices.Units[color]) + 1
            );
        }
        if (options.TryGetValue(key, out Option? rival))
        {
            IsExact = IsExact && rival.Size == option.Size && rival.Covered.AsSpan().SequenceEqual(option.Covered);
            if (rival.Value >= option.Value)
                return;
        }

        options[key] = option;
    }

    private void Trim()
    {
        IsExact = false;
        Work += 300L * options.Count;
        IGrouping<int, Option>[] bySize = [.. options.Values.GroupBy(option => option.Size)];
        int room = Math.Max(1, capacity / bySize.Length);
        options.Clear();
        foreach (IGrouping<int, Option> sameSize in bySize)
        {
            int full = options.Count + room;
            foreach (Option option in sameSize.OrderByDescending(prices.Worth))
            {
                Put(option);
                if (options.Count < full)
                    continue;
                worthToEnter[option.Size] = prices.Worth(option);
                break;
            }
        }

        keptByTrim = options.Count;
    }
}
