using System.Globalization;
using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Tables;

/// <summary>The names of a table's columns, in each layout of its header.</summary>
/// <param name="All">One for each column.</param>
/// <param name="Parts">With two lines, the upper and the lower part of each.</param>
internal sealed record HeaderNames(string[] All, string[][] Parts)
{
    public static HeaderNames OfOneLine(string[] cells) => new(cells, []);

    public static HeaderNames Numbered(int width) => OfOneLine([.. Enumerable.Range(0, width).Select(NameOfPosition)]);

    /// <summary>An empty upper cell continues the one to its left.</summary>
    public static HeaderNames OfTwoLines(string[] upper, string[] lower)
    {
        var parts = new string[Math.Max(upper.Length, lower.Length)][];
        string above = "";
        for (int column = 0; column < parts.Length; column++)
        {
            string own = upper.ElementAtOrDefault(column) ?? "";
            string below = lower.ElementAtOrDefault(column) ?? "";
            above = own.Length > 0 ? own : above;
            parts[column] =
                own.Length + below.Length == 0 ? [] : Array.FindAll([above, below], part => part.Length > 0);
        }

        return new HeaderNames(Array.ConvertAll(parts, both => string.Join(" / ", both)), parts);
    }

    public static string NameOfPosition(int index) => FormattableString.Invariant($"#{index + 1}");

    /// <summary>2 for "#3", and null for a name that is no position.</summary>
    public static int? PositionOf(string name) =>
        name.StartsWith('#')
        && int.TryParse(name.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
        && number > 0
            ? number - 1
            : null;

    /// <summary>How many of some folded names it has.</summary>
    public int CountOf(HashSet<string> wanted) =>
        All.Concat(Parts.SelectMany(both => both)).Select(name => Names.Folded(name)).Distinct().Count(wanted.Contains);
}
