using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Colors;

/// <summary>
/// The colors in the color columns. It numbers spellings; those that differ in case or padding share a color.
/// </summary>
internal sealed class Palette(Column[] columns, MissingColors missing, ColorQuota quota, TableScan scan)
    : Vocabulary,
        IColorLabels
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

    public IReadOnlyList<Column> Columns => columns;

    public int Code(RowCursor row, TextList pending, TextList scratch)
    {
        scratch.Clear();
        foreach (Column column in columns)
        {
            ReadOnlySpan<char> padded = row.Padded(column.Index);
            if (scan.Missing.IsBlank(Names.Trim(padded)))
                return missing.Skip(row, column);
            if (columns.Length == 1)
                return Code(padded, pending);
            scratch.Append(padded);
            scratch.Append(Joint);
        }

        return Code(scratch.Draft[..^1], pending);
    }

    public int Use(int code, TextList pending, in Place place, long rows = 1)
    {
        int spelling = Resolve(code, pending, place);
        Spelled used = spellings[spelling];
        used.Rows += rows;
        return used.Color;
    }

    /// <summary>
    /// Names each color by its most common spelling, sorts them, and warns of what was merged or left out.
    /// </summary>
    public ColorOrder Finish()
    {
        missing.Warn();

        var names = new string[colorByFoldedName.Count];
        for (int color = 0; color < names.Length; color++)
        {
            List<Spelled> alike = spellings.FindAll(spelling => spelling.Color == color);
            Spelled usual = alike.Aggregate((best, other) => other.Rows > best.Rows ? other : best);
            names[color] = usual.Name;
            if (alike.Find(spelling => spelling != usual) is { } odd)
            {
                scan.Reading.Warn(
                    odd.First,
                    $"{Words.List(alike.Select(spelling => spelling.Written))} differ only in case, "
                        + $"spacing or how accents are stored, and are read as one color, {Words.Quote(usual.Name)}."
                );
            }
        }

        if (Names.LookAlikes(names) is { } pair)
        {
            scan.Reading.Warn(
                scan.Place,
                $"{pair} look alike, but are read as different colors. If they are one, spell them alike."
            );
        }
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
            if (!quota.TryTake())
            {
                string examples = Words.List(spellings.Take(3).Select(spelling => spelling.Name).DefaultIfEmpty(name));
                throw place.PastLimit(
                    Limits.Colors,
                    "colors in all",
                    $"The first in {columns[0]} are {examples}. "
                        + "color must name a column with a few groups, not an id. For numbers, an attribute has bins.",
                    columns[0].Key
                );
            }

            colorByFoldedName.Add(folded, color = colorByFoldedName.Count);
            if (scan.Missing.AreAssumed && Array.Find(parts, part => Doubtful.Contains(part)) is { } word)
            {
                scan.Reading.Warn(
                    place,
                    $"{Words.Quote(word)} is read as a color. "
                        + $"If it means no value, set missing = [{Words.Quote(word)}] and {missing.Switch} = true."
                );
            }
        }

        spellings.Add(new Spelled(text.ToString().Replace(Joint, '/'), name, color, place));
        return spellings.Count - 1;
    }

    // Survey tools put the questions, and portals the units, in a row below the names of the columns.
    private void WarnOfSecondHeader()
    {
        const int UsualRowsPerColor = 5;
        if (spellings.Count < 2 || spellings[0].Rows > 1 || spellings.Count(spelling => spelling.Color == 0) > 1)
            return;
        if (spellings.Sum(spelling => spelling.Rows) >= UsualRowsPerColor * spellings.Count)
        {
            scan.Reading.Warn(
                spellings[0].First,
                $"Only this first row has the color {Words.Quote(spellings[0].Name)}. "
                    + "If it is a second header, with questions or units, remove it."
            );
        }
    }

    private sealed record Spelled(string Written, string Name, int Color, Place First)
    {
        public long Rows { get; set; }
    }
}
