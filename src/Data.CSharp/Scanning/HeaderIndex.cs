using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Scanning;

/// <summary>
/// Finds columns by name: as written, or else ignoring case and spacing, or by a part of a name, or by position.
/// </summary>
internal sealed class HeaderIndex(Table table)
{
    private readonly ILookup<string, int> byFoldedName = Enumerable
        .Range(0, table.Header.Count)
        .ToLookup(index => Names.Folded(table.Header[index]));

    /// <summary>The columns that a name fits best.</summary>
    public List<int> Find(string name)
    {
        string folded = Names.Folded(name);
        List<int> alike = [.. byFoldedName[folded]];
        List<int> exact = alike.FindAll(index => table.Header[index] == name);
        if (alike.Count > 0)
            return exact.Count > 0 ? exact : alike;
        IReadOnlyList<string[]> parts = table.NameParts;
        List<int> byPart =
        [
            .. Enumerable.Range(0, parts.Count).Where(index => parts[index].Any(part => Names.Folded(part) == folded)),
        ];
        return byPart.Count == 0 && HeaderNames.PositionOf(name) is { } position && position < table.Header.Count
            ? [position]
            : byPart;
    }

    /// <summary>Sets the column's index, or says why that cannot be done.</summary>
    public InputError? Bind(Column column)
    {
        List<int> found = Find(column.Name);
        if (found is not [int index])
        {
            string message = found.Count == 0 ? Absent(column) : Ambiguous(column, found[0], found[1]);
            return new InputError(table.HeaderPlace.File, table.HeaderPlace.Line, message, column.Key);
        }

        column.Index = index;
        if (HeaderNames.PositionOf(column.Name) == index && table.Header[index].Length > 0)
            column.Name = table.Header[index];
        return null;
    }

    /// <summary>The index of a column that a key of the table itself names.</summary>
    public int Require(string name, string key)
    {
        var column = new Column(name, key, ColumnRole.Value);
        return Bind(column) is { } error ? throw new InputException(error) : column.Index;
    }

    private string Ambiguous(Column column, int one, int other)
    {
        string Choice(int index) =>
            Words.Quote(
                table.Header[one] == table.Header[other] ? HeaderNames.NameOfPosition(index) : table.Header[index]
            );
        string joined = table.OriginOf(other) is { } origin ? $" The second is from {origin.Source.Label}." : "";
        return $"Columns {one + 1} and {other + 1} are both called {Words.Quote(column.Name)}, "
            + "so it is not clear which "
            + $"one to read.{joined} Write {Choice(one)} or {Choice(other)} instead.";
    }

    private string Absent(Column column) =>
        $"There is no {column}.{Spelling.Hint(column.Name, table.Header)} The columns are "
        + $"{Words.List(table.Header)}.{Advice(Names.Folded(column.Name))}";

    private string Advice(string folded)
    {
        if (table.Header.Count == 1 && table.HeaderPlace.Line is not null)
            return " If that line holds several names, set delimiter; if it is a title, set header_row.";
        if (table.HeaderLooksLikeData)
            return " If that line is data, set header_row = 0 and name the columns \"#1\", \"#2\" and so on.";
        bool isInLabels = table.CaptionRows.Any(row => row.Cells.Any(cell => Names.Folded(cell) == folded));
        bool hasGaps = table.Header.Skip(1).SkipLast(1).Contains("");
        if (table.NameParts.Count == 0 && (isInLabels || hasGaps || folded.Contains(" / ")))
            return " If two lines name the columns together, set header_rows = 2.";
        return (table.System, folded) switch
        {
            ({ IsProjected: true }, "LAT" or "LON") =>
                $" The layer is projected, in {table.System}: give x and y, with radius in its unit.",
            ({ IsGeographic: true }, "X" or "Y") => " The layer is in degrees: give lat and lon, with km.",
            (null, "LAT" or "LON" or "LATITUDE" or "LONGITUDE" or "X" or "Y") =>
                " If the positions are in another table, add it with join.",
            _ => "",
        };
    }
}
