namespace FairCoverage.Engine;

/// <summary>One way to color the elements: a stretch of the instance's colors.</summary>
/// <param name="Attribute">Its name; null for the elements' own color.</param>
/// <param name="First">Its first color.</param>
/// <param name="Count">Its number of colors.</param>
internal sealed record ColorGroup(string? Attribute, int First, int Count)
{
    public int End => First + Count;

    public IEnumerable<int> Colors => Enumerable.Range(First, Count);
}

/// <summary>
/// The colors of all attributes in one list, the elements' own first, and the unit that counts are whole numbers of.
/// </summary>
internal sealed record ColorLayout
{
    /// <summary>The one color of elements that are given none.</summary>
    public const string All = "all";

    public const int MostDecimals = 6;

    /// <param name="own">The elements' own colors, whose counts say how many elements a row stands for.</param>
    /// <param name="attributes">The further ways to color them.</param>
    /// <param name="decimals">One unit is 10 to the minus this.</param>
    public ColorLayout(
        IEnumerable<string> own,
        IEnumerable<(string Name, string[] Colors)>? attributes = null,
        int decimals = 0
    )
    {
        List<string> names = [.. own];
        List<ColorGroup> groups = [new(null, 0, names.Count)];
        foreach ((string name, string[] colors) in attributes ?? [])
        {
            groups.Add(new ColorGroup(name, names.Count, colors.Length));
            names.AddRange(colors);
        }

        Names = [.. names];
        Groups = [.. groups];
        Decimals = decimals;
    }

    public string[] Names { get; }

    public ColorGroup[] Groups { get; }

    public int Decimals { get; init; }

    public ColorGroup Own => Groups[0];

    /// <summary>The group that a result leads with: the first attribute, when the elements name no color.</summary>
    public int Lead => Groups.Length > 1 && Own.Count == 1 && Names[0] == All ? 1 : 0;

    public long UnitsPerElement => UnitsAt(Decimals);

    public static long UnitsAt(int decimals) => (long)Math.Pow(10, decimals);

    public decimal Exact(decimal units) => units / UnitsPerElement;

    public long Rounded(long units) => (long)decimal.Round(Exact(units));

    /// <summary>What so many units are worth at a weight of 1.</summary>
    public double Worth(double units) => units / UnitsPerElement;

    public string[] NamesOf(ColorGroup group) => Names[group.First..group.End];

    public ColorGroup GroupOf(int color) => Groups.First(group => color < group.End);

    /// <summary>A color in a message: in quotes, with its attribute.</summary>
    public string Describe(int color) =>
        GroupOf(color).Attribute is { } name ? $"\"{Names[color]}\" ({name})" : $"\"{Names[color]}\"";
}
