namespace FairCoverage.Engine;

/// <summary>A further way to color the elements.</summary>
/// <param name="Name">The attribute, such as "age".</param>
/// <param name="ColorNames">Its colors.</param>
/// <param name="Population">The number of elements of each.</param>
public sealed record AttributeColors(string Name, IReadOnlyList<string> ColorNames, IReadOnlyList<decimal> Population);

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
    private readonly Lazy<double[]> leastWorthOfAUnit;

    internal Instance(
        ColorLayout colors,
        string[] setNames,
        SparseRows setsByRow,
        RowAmounts amounts,
        Balls? balls = null,
        RemoteElements? remote = null
    )
    {
        Colors = colors;
        SetNames = setNames;
        SetsByRow = setsByRow;
        Amounts = amounts;
        Balls = balls;
        Remote = remote;
        rowsBySet = new(() => setsByRow.Transpose(setNames.Length));
        setTotals = new(() => new SetTotals(setsByRow, amounts, setNames.Length, colors));
        precision = new(() => ObjectivePrecision.Of(this));
        setIndex = new(() => setNames.Index().ToDictionary(set => set.Item, set => set.Index, StringComparer.Ordinal));
        leastWorthOfAUnit = new(() => [.. colors.Groups.Select(FindLeastWorthOfAUnit)]);

        Units = new long[colors.Names.Length];
        IsUnweighted = true;
        HasWholeValues = true;
        double unitsPerElement = colors.UnitsPerElement;
        for (int row = 0; row < RowCount; row++)
        {
            double value = amounts.Value[row];
            amounts.AddTo(Units, row);
            IsUnweighted = IsUnweighted && value == amounts.CountIn(colors.Own, row) / unitsPerElement;
            HasWholeValues &= value == Math.Floor(value);
            TotalValue += value;
            if (!setsByRow[row].IsEmpty || balls is not null)
                CoverableValue += value;
            Frequency = Math.Max(Frequency, setsByRow[row].Length);
        }

        if (remote?.Rows.Totals is { } totals)
        {
            // One row of totals stands in for all the rows, and shows none of this.
            IsUnweighted = totals.IsUnweighted;
            HasWholeValues = totals.HasWholeValues;
            CoverableValue = TotalValue * (1 + (HasWholeValues ? 0 : BoundSlack));
        }

        HasWholeValues &= TotalValue < (1L << 53);
        UnitCount = Units[..colors.Own.Count].Sum();
    }

    /// <summary>
    /// The colors, in the order of every list of figures by color. They are those of the first attribute when the
    /// elements have only the color "all".
    /// </summary>
    public IReadOnlyList<string> ColorNames => field ??= Colors.NamesOf(Lead);

    /// <summary>The sets. Empty when they are <see cref="Balls"/> that may lie anywhere.</summary>
    public IReadOnlyList<string> SetNames { get; }

    /// <summary>The number of elements of each color, rounded if counts are fractional.</summary>
    public IReadOnlyList<long> Population => field ??= [.. Lead.Colors.Select(color => Colors.Rounded(Units[color]))];

    /// <summary>The number of elements of each color, with its decimals.</summary>
    public IReadOnlyList<decimal> ExactPopulation => field ??= PopulationOf(Lead);

    /// <summary>The number of elements, rounded if counts are fractional.</summary>
    public long ElementCount => Colors.Rounded(UnitCount);

    /// <summary>The number of elements, with its decimals.</summary>
    public decimal ExactElementCount => Colors.Exact(UnitCount);

    /// <summary>The further ways to color the elements.</summary>
    public IReadOnlyList<AttributeColors> Attributes =>
        field ??= [
            .. Colors
                .Groups.Skip(1)
                .Select(group => new AttributeColors(group.Attribute!, Colors.NamesOf(group), PopulationOf(group))),
        ];

    /// <summary>True unless the elements have only the color "all" and some attribute stands in for it.</summary>
    public bool HasOwnColors => Colors.Lead == 0;

    /// <summary>True when some rows were set aside, which no figure of this instance includes.</summary>
    public bool HasHoldout => Holdout is not null;

    /// <summary>
    /// True when the elements stay in a SQL engine. The sets, colors and totals are then those of all of them, but
    /// <see cref="RowCount"/>, <see cref="MembershipCount"/>, <see cref="Frequency"/> and <see cref="LargestSetSize"/>
    /// are not known. Solving and evaluating send queries, and throw what reading does.
    /// </summary>
    public bool IsRemote => Remote is not null;

    /// <summary>The number of rows left after merging.</summary>
    public int RowCount => SetsByRow.Count;

    /// <summary>The number of (row, set) pairs left after merging.</summary>
    public int MembershipCount => SetsByRow.Items.Length;

    /// <summary>The greatest number of sets that hold one element: f in the paper.</summary>
    public int Frequency { get; }

    /// <summary>The number of elements in the largest set: a in the paper.</summary>
    public long LargestSetSize => SetCount == 0 ? 0 : Colors.Rounded(Totals.Size.Max());

    /// <summary>The weight of all elements together.</summary>
    public double TotalValue { get; }

    /// <summary>True when the objective is the number of covered elements.</summary>
    public bool IsUnweighted { get; }

    /// <summary>The points and the radius, when the sets are balls that may be centered anywhere.</summary>
    public Balls? Balls { get; }

    internal ColorLayout Colors { get; }

    internal RemoteElements? Remote { get; }

    /// <summary>The rows that were set aside, not merged, with the same colors and sets.</summary>
    internal Instance? Holdout { get; set; }

    internal int SetCount => SetNames.Count;

    /// <summary>Over all attributes.</summary>
    internal int ColorCount => Colors.Names.Length;

    /// <summary>The population of every color, in units of the count.</summary>
    internal long[] Units { get; }

    /// <summary>The number of elements, in units of the count.</summary>
    internal long UnitCount { get; }

    /// <summary>
    /// True when a row's weight is the sum of its own colors' units, so that it need not be kept apart.
    /// </summary>
    internal bool WeightIsUnits => IsUnweighted && Colors.Decimals == 0;

    /// <summary>
    /// The mean weight of one unit of the count; 1 when nothing has weight, so that it can be divided by.
    /// </summary>
    internal double MeanWeight => TotalValue > 0 ? TotalValue / UnitCount : 1;

    /// <summary>Every objective is then a whole number, so a bound may be rounded down.</summary>
    internal bool HasWholeValues { get; }

    /// <summary>The weight of the rows that lie in some set, added in the evaluator's order.</summary>
    internal double CoverableValue { get; }

    internal ObjectivePrecision Precision => precision.Value;

    /// <summary>
    /// Room for rounding in a bound that sums over the rows and sets, as a share of the size of its terms.
    /// </summary>
    internal double BoundSlack =>
        (256.0 + (Remote?.Rows.Totals.Memberships ?? 0) + SummedRows + SetCount) * ObjectivePrecision.Epsilon;

    /// <summary>The rows whose weights an objective may be the sum of.</summary>
    internal long SummedRows => Remote?.Rows.Totals.Rows ?? RowCount;

    /// <summary>By group of colors, the least weight that comes with covering one unit of it.</summary>
    internal double[] LeastWorthOfAUnit => leastWorthOfAUnit.Value;

    /// <summary>For each row its sets, ascending.</summary>
    internal SparseRows SetsByRow { get; }

    /// <summary>For each set its rows, ascending.</summary>
    internal SparseRows RowsBySet => rowsBySet.Value;

    internal RowAmounts Amounts { get; }

    internal SetTotals Totals => setTotals.Value;

    private ColorGroup Lead => Colors.Groups[Colors.Lead];

    /// <summary>An instance whose sets are all the balls of one radius.</summary>
    public static Instance Anywhere(Balls balls)
    {
        ArgumentNullException.ThrowIfNull(balls);
        var noSets = new SparseRows(new int[balls.PointCount + 1], []);
        return new Instance(new ColorLayout(balls.ColorNames, null, balls.Decimals), [], noSets, balls.Amounts, balls);
    }

    /// <summary>The position of a set in <see cref="SetNames"/>, or -1.</summary>
    public int IndexOfSet(string name) => setIndex.Value.GetValueOrDefault(name, -1);

    private decimal[] PopulationOf(ColorGroup group) => [.. group.Colors.Select(color => Colors.Exact(Units[color]))];

    private double FindLeastWorthOfAUnit(ColorGroup group)
    {
        if (IsRemote && !IsUnweighted)
            return 0;
        double least = double.MaxValue;
        for (int row = 0; row < RowCount; row++)
        {
            if (Amounts.CountIn(group, row) is > 0 and var units)
                least = Math.Min(least, Amounts.Value[row] / units);
        }

        return least == double.MaxValue ? 0 : least;
    }
}
