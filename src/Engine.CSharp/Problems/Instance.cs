namespace FairCoverage.Engine;

/// <summary>
/// Colored elements and the sets that cover them. Elements that lie in exactly the same sets share one row,
/// which holds their counts by color and their total weight. Make one with <see cref="InstanceBuilder"/>.
/// </summary>
public sealed class Instance
{
    private readonly Lazy<SparseRows> rowsBySet;
    private readonly Lazy<SetTotals> setTotals;
    private readonly Lazy<ObjectivePrecision> precision;
    private readonly Lazy<Dictionary<string, int>> setIndex;

    internal Instance(
        string[] colorNames,
        string[] setNames,
        SparseRows setsByRow,
        RowAmounts amounts,
        Balls? balls = null
    )
    {
        ColorNames = colorNames;
        SetNames = setNames;
        SetsByRow = setsByRow;
        Amounts = amounts;
        Balls = balls;
        rowsBySet = new(() => setsByRow.Transpose(setNames.Length));
        setTotals = new(() => new SetTotals(setsByRow, amounts, setNames.Length, colorNames.Length));
        precision = new(() => ObjectivePrecision.Of(this));
        setIndex = new(() => setNames.Index().ToDictionary(set => set.Item, set => set.Index, StringComparer.Ordinal));

        var population = new long[colorNames.Length];
        IsUnweighted = HasWholeValues = true;
        for (int row = 0; row < RowCount; row++)
        {
            double value = amounts.Value[row];
            IsUnweighted &= value == amounts.AddTo(population, row);
            HasWholeValues &= value == Math.Floor(value);
            TotalValue += value;
            if (!setsByRow[row].IsEmpty || balls is not null)
                CoverableValue += value;
            Frequency = Math.Max(Frequency, setsByRow[row].Length);
        }

        HasWholeValues &= TotalValue < (1L << 53);
        Population = population;
    }

    /// <summary>The colors, in the order of every list of figures by color.</summary>
    public IReadOnlyList<string> ColorNames { get; }

    /// <summary>The sets. Empty when they are <see cref="Balls"/> that may lie anywhere.</summary>
    public IReadOnlyList<string> SetNames { get; }

    /// <summary>The number of elements of each color.</summary>
    public IReadOnlyList<long> Population { get; }

    /// <summary>The number of elements.</summary>
    public long ElementCount => Population.Sum();

    /// <summary>The number of rows left after merging.</summary>
    public int RowCount => SetsByRow.Count;

    /// <summary>The number of (row, set) pairs left after merging.</summary>
    public int MembershipCount => SetsByRow.Items.Length;

    /// <summary>The greatest number of sets that hold one element: f in the paper.</summary>
    public int Frequency { get; }

    /// <summary>The number of elements in the largest set: a in the paper.</summary>
    public long LargestSetSize => SetCount == 0 ? 0 : Totals.Size.Max();

    /// <summary>The weight of all elements together.</summary>
    public double TotalValue { get; }

    /// <summary>True when the objective is the number of covered elements.</summary>
    public bool IsUnweighted { get; }

    /// <summary>The points and the radius, when the sets are balls that may be centered anywhere.</summary>
    public Balls? Balls { get; }

    internal int SetCount => SetNames.Count;

    internal int ColorCount => ColorNames.Count;

    /// <summary>The mean weight of an element; 1 when nothing has weight, so that it can serve as a unit.</summary>
    internal double MeanWeight => TotalValue > 0 ? TotalValue / ElementCount : 1;

    /// <summary>Every objective is then a whole number, so a bound may be rounded down.</summary>
    internal bool HasWholeValues { get; }

    /// <summary>The weight of the rows that lie in some set, added in the evaluator's order.</summary>
    internal double CoverableValue { get; }

    internal ObjectivePrecision Precision => precision.Value;

    /// <summary>
    /// Room for rounding in a bound that sums over the rows and sets, as a share of the size of its terms.
    /// </summary>
    internal double BoundSlack => (256.0 + RowCount + SetCount) * ObjectivePrecision.Epsilon;

    /// <summary>For each row its sets, ascending.</summary>
    internal SparseRows SetsByRow { get; }

    /// <summary>For each set its rows, ascending.</summary>
    internal SparseRows RowsBySet => rowsBySet.Value;

    internal RowAmounts Amounts { get; }

    internal SetTotals Totals => setTotals.Value;

    /// <summary>An instance whose sets are all the balls of one radius.</summary>
    public static Instance Anywhere(Balls balls)
    {
        ArgumentNullException.ThrowIfNull(balls);
        var noSets = new SparseRows(new int[balls.PointCount + 1], []);
        return new Instance([.. balls.ColorNames], [], noSets, balls.Amounts, balls);
    }

    /// <summary>The position of a set in <see cref="SetNames"/>, or -1.</summary>
    public int IndexOfSet(string name) => setIndex.Value.GetValueOrDefault(name, -1);
}
