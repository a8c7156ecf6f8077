using System.Collections.Concurrent;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Colors;

/// <summary>Refuses the rows that have no color, or counts them for a warning.</summary>
/// <param name="attribute">Null for the elements' own color, without which a row is left out.</param>
/// <param name="skips">Whether the model allows such rows.</param>
/// <param name="scan">The elements.</param>
internal sealed class MissingColors(AttributeSpec? attribute, bool skips, TableScan scan)
{
    private readonly Occurrences skipped = new();
    private readonly Occurrences skippedWords = new();
    private readonly ConcurrentDictionary<string, Occurrences> skippedAsListed = new(StringComparer.OrdinalIgnoreCase);

    public bool Skips => skips;

    /// <summary>The key that allows such rows, without its table.</summary>
    public string Switch => attribute is null ? "skip_missing_color" : "skip_missing";

    private string Color => attribute is null ? "color" : $"color by {attribute.Name}";

    private string Passed => attribute is null ? "Left out" : "Counted for no color";

    /// <summary>Takes a row whose cell is blank, and returns <see cref="Vocabulary.Nothing"/>.</summary>
    public int Skip(RowCursor row, Column column)
    {
        ReadOnlySpan<char> cell = row[column.Index];
        bool isAssumed = !cell.IsEmpty && scan.Missing.AreAssumed;
        if (!skips)
        {
            string effect = attribute is null ? "leave such rows out" : "count such rows for no color of it";
            throw row.Place.Error(
                $"This row has no {Color}: {column} is {(cell.IsEmpty ? "empty" : Words.Quote(cell))}. "
                    + $"Fill it in, or set {Switch} = true to {effect}."
                    + (isAssumed ? $" {MissingValues.HowToKeep(cell)}" : ""),
                attribute?.Key(Switch) ?? scan.Key(Switch)
            );
        }

        skipped.Note(row);
        if (isAssumed)
            skippedWords.Note(row, cell);
        else if (!cell.IsEmpty)
            skippedAsListed.GetOrAdd(MissingValues.WithoutZeroDecimals(cell).ToString(), _ => new()).Note(row, cell);
        return Vocabulary.Nothing;
    }

    public void Warn()
    {
        skipped.Warn(scan.Reading, "row", rows =>
            attribute is null
                ? $"Left out {rows} with no color, starting here."
                : $"Found {rows} with no {Color}, starting here. Such a row can be covered, but counts for none."
        );
        skippedWords.Warn(scan.Reading, "row", rows =>
            $"Took a value such as {Words.Quote(skippedWords.Example)} as no {Color} in {rows}. "
            + $"{MissingValues.HowToKeep(skippedWords.Example)}"
        );

        // A code that means no in the yes/no columns may be a real group in the color's.
        foreach (string value in skippedAsListed.Keys.Order(StringComparer.OrdinalIgnoreCase))
        {
            Occurrences dropped = skippedAsListed[value];
            if (!Placeholders.Include(value))
                dropped.Warn(scan.Reading, "row", rows =>
                    $"{Passed} {rows} with the {Color} {Words.Quote(dropped.Example)}, because missing lists it. "
                    + "If it is a real group, take it out of missing, which holds for every column."
                );
        }
    }
}
