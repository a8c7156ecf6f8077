using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Scanning;

/// <summary>Finds columns by name: as written, or else ignoring case and spacing.</summary>
internal sealed class HeaderIndex(Table table)
{
    private readonly ILookup<string, int> byFoldedName = Enumerable
        .Range(0, table.Header.Count)
        .ToLookup(index => Names.Folded(table.Header[index]));

    /// <summary>Sets the column's index, or says why that cannot be done.</summary>
    public InputError? Bind(Column column)
    {
        List<int> alike = [.. byFoldedName[Names.Folded(column.Name)]];
        List<int> exact = alike.FindAll(index => table.Header[index] == column.Name);
        List<int> found = exact.Count > 0 ? exact : alike;
        if (found.Count == 1)
        {
            column.Index = found[0];
            return null;
        }

        string message =
            found.Count == 0
                ? Absent(column)
                : $"Columns {found[0] + 1} and {found[1] + 1} are both called {Words.Quote(column.Name)}, "
                    + "so it is not clear which one to read. Rename one of them.";
        return new InputError(table.HeaderPlace.File, table.HeaderPlace.Line, message, column.Key);
    }

    private string Absent(Column column)
    {
        string advice =
            table.Header.Count == 1 && table.HeaderPlace.Line is not null
                ? " If that line holds several names, set delimiter; if it is a title, set header_row."
                : "";
        return $"There is no {column}.{Spelling.Hint(column.Name, table.Header)} The columns are "
            + $"{Words.List(table.Header)}.{advice}";
    }
}
