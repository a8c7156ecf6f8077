using System.Collections.Concurrent;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Elements;

/// <summary>The colors in their final order.</summary>
/// <param name="Names">Their names.</param>
/// <param name="Positions">For each color as it was numbered while reading, its position among the names.</param>
internal sealed record ColorOrder(string[] Names, int[] Positions)
{
    public static ColorOrder AsListed(string[] names) => new(names, [.. Enumerable.Range(0, names.Length)]);
}

/// <summary>
/// The colors in the color columns. It numbers spellings; those that differ in case or padding share a color.
/// </summary>
internal sealed class Palette(Column[] columns, bool skipMissing, TableScan scan) : Vocabulary
{
    private const char Joint = '\0';

    private static readonly WordSet Doubtful = new(
        "none",
        "nil",
        "missing",
        "?",
        "-",
        "--",
        ".",
        "(blank)",
        "(empty)",
        "-99",
        "-999"
    );

    private readonly Dictionary<string, int> colorByFoldedName = [];
    private readonly List<Spelled> spellings = [];
    private readonly Occurrences skipped = new();
    private readonly Occurrences skippedWords = new();
    private readonly ConcurrentDictionary<string, Occurrences> skippedAsListed = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The code of the row's spelling, or <see cref="Vocabulary.Nothing"/> if the row is to be left out.
    /// </summary>
    public int Code(RowCursor row, TextList pending, TextList scratch)
    {
        scratch.Clear();
        foreach (Column column in columns)
        {
            ReadOnlySpan<char> padded = row.Padded(column.Index);
            if (scan.Missing.IsBlank(Names.Trim(padded)))
                return Skip(row, column);
            if (columns.Length == 1)
                return Code(padded, pending);
            scratch.Append(padded);
            scratch.Append(Joint);
        }

        return Code(scratch.Draft[..^1], pending);
    }

    /// <summary>Counts a use of a spelling, and returns its color.</summary>
    public int Use(int spelling)
    {
        Spelled used = spellings[spelling];
        used.Rows++;
        return used.Color;
    }

    /// <summary>
    /// Names each color by its most common spelling, sorts them, and warns of what was merged or left out.
    /// </summary>
    public ColorOrder Finish()
    {
        skipped.Warn(scan.Reading, "row", rows => $"Left out {rows} with no color, starting here.");
        skippedWords.Warn(scan.Reading, "row", rows =>
            $"Took a value such as {Words.Quote(skippedWords.Example)} as no color in {rows}. "
            + $"{MissingValues.HowToKeep(skippedWords.Example)}"
        );
        WarnOfDroppedGroups();

        var names = new string[colorByFoldedName.Count];
        for (int color = 0; color < names.Length; color++)
        {
            List<Spelled> alike = spellings.FindAll(spelling => spelling.Color == color);
            Spelled usual = alike.Aggregate((best, other) => other.Rows > best.Rows ? other : best);
            names[color] = usual.Name;
            if (alike.Find(spelling => spelling != usual) is { } odd)
                scan.Reading.Warn(
                    odd.First,
                    $"{Words.List(alike.Select(spelling => spelling.Written))} differ only in case, "
                        + $"spacing or how accents are stored, and are read as one color, {Words.Quote(usual.Name)}."
                );
        }

        if (Names.LookAlikes(names) is { } pair)
            scan.Reading.Warn(
                scan.Place,
                $"{pair} look alike, but are read as different colors. If they are one, spell them alike."
            );
        WarnOfSecondHeader();
        string[] sorted = [.. names];
        Array.Sort(sorted, Names.CompareNaturally);
        return new ColorOrder(sorted, Array.ConvertAll(names, name => Array.IndexOf(sorted, name)));
    }

    protected override int Define(ReadOnlySpan<char> text, in Place place)
    {
        // Nobody types a no-break space into the model's proportions.
        string[] parts = Array.ConvertAll(text.ToString().Split(Joint), part =>
            Names.Clean(part).Replace('\u00A0', ' ')
        );
        string name = string.Join('/', parts);
        string folded = Names.Folded(name);
        if (!colorByFoldedName.TryGetValue(folded, out int color))
        {
            if (colorByFoldedName.Count == Limits.Colors)
            {
                string examples = Words.List(spellings.Take(3).Select(spelling => spelling.Name));
                throw place.PastLimit(
                    Limits.Colors,
                    "colors",
                    $"The first are {examples}. "
                        + "color must name a column with a few groups, not an id or a measurement.",
                    columns[0].Key
                );
            }

            colorByFoldedName.Add(folded, color = colorByFoldedName.Count);
            if (scan.Missing.AreAssumed && Array.Find(parts, part => Doubtful.Contains(part)) is { } word)
                scan.Reading.Warn(
                    place,
                    $"{Words.Quote(word)} is read as a color. "
                        + $"If it means no value, set missing = [{Words.Quote(word)}] and skip_missing_color = true."
                );
        }

        spellings.Add(new Spelled(text.ToString().Replace(Joint, '/'), name, color, place));
        return spellings.Count - 1;
    }

    // A code that means no in the yes/no columns may be a real group in the color's.
    private void WarnOfDroppedGroups()
    {
        foreach (
            (string value, Occurrences dropped) in skippedAsListed.OrderBy(
                each => each.Key,
                StringComparer.OrdinalIgnoreCase
            )
        )
        {
            if (!Placeholders.Include(value))
                dropped.Warn(scan.Reading, "row", rows =>
                    $"Left out {rows} with the color {Words.Quote(dropped.Example)}, because missing lists it. "
                    + "If it is a real group, take it out of missing, which holds for every column."
                );
        }
    }

    // Survey tools put the questions, and portals the units, in a row below the names of the columns.
    private void WarnOfSecondHeader()
    {
        const int UsualRowsPerColor = 5;
        if (spellings.Count < 2 || spellings[0].Rows > 1 || spellings.Count(spelling => spelling.Color == 0) > 1)
            return;
        if (spellings.Sum(spelling => spelling.Rows) >= UsualRowsPerColor * spellings.Count)
            scan.Reading.Warn(
                spellings[0].First,
                $"Only this first row has the color {Words.Quote(spellings[0].Name)}. "
                    + "If it is a second header, with questions or units, remove it."
            );
    }

    private int Skip(RowCursor row, Column column)
    {
        ReadOnlySpan<char> cell = row[column.Index];
        bool isAssumed = !cell.IsEmpty && scan.Missing.AreAssumed;
        if (!skipMissing)
        {
            throw row.Place.Error(
                $"This row has no color: {column} is {(cell.IsEmpty ? "empty" : Words.Quote(cell))}. "
                    + "Fill it in, or set skip_missing_color = true to leave such rows out."
                    + (isAssumed ? $" {MissingValues.HowToKeep(cell)}" : ""),
                scan.Key("skip_missing_color")
            );
        }

        skipped.Note(row);
        if (isAssumed)
            skippedWords.Note(row, cell);
        else if (!cell.IsEmpty)
            skippedAsListed.GetOrAdd(MissingValues.WithoutZeroDecimals(cell).ToString(), _ => new()).Note(row, cell);
        return Nothing;
    }

    private sealed record Spelled(string Written, string Name, int Color, Place First)
    {
        public long Rows { get; set; }
    }
}
