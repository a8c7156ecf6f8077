using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;

namespace FairCoverage.Data.Sets;

/// <summary>Decides, once for each value in each yes/no column, whether it means a member.</summary>
internal sealed class MembershipValues(List<Column> columns, TableScan scan) : Vocabulary
{
    // A key is the number of the set in two characters, then the cell.
    private const int Prefix = 2;

    private static readonly WordSet Doubtful = new(
        "unchecked",
        "not checked",
        "unselected",
        "not selected",
        "not mentioned",
        "off",
        "none",
        "never",
        "-",
        "--",
        "–",
        "—",
        ".",
        "?",
        "nein",
        "non",
        "nee",
        "nej",
        "não",
        "нет",
        "falsch",
        "faux",
        "falso",
        "onwaar"
    );

    private readonly Dictionary<int, string> firstMemberValue = [];
    private readonly HashSet<string> doubted = [];
    private bool warned;

    public int Code(int set, ReadOnlySpan<char> cell, SetCodes sets)
    {
        sets.Scratch.Clear();
        sets.Scratch.Append((char)(set >> 16), (char)set);
        sets.Scratch.Append(cell);
        return Code(sets.Scratch.Draft, sets.Pending);
    }

    protected override int Define(ReadOnlySpan<char> text, in Place place)
    {
        int set = (text[0] << 16) | text[1];
        string value = Names.Clean(text[Prefix..]);
        if (YesNo.MeansNo(value))
            return Nothing;
        if (scan.Missing.Contains(value))
        {
            if (scan.Missing.AreAssumed && !warned)
                scan.Reading.Warn(
                    place,
                    $"Took {Words.Quote(value)} and the like as not a member, here and below. "
                        + $"{MissingValues.HowToKeep(value)}"
                );
            warned = true;
            return Nothing;
        }

        if (firstMemberValue.TryAdd(set, value))
        {
            WarnIfDoubtful(columns[set], value, place);
            return set;
        }

        string first = firstMemberValue[set];
        if ((YesNo.MeansYes(first) && YesNo.MeansYes(value)) || Names.Folded(first) == Names.Folded(value))
            return set;
        throw place.Error(
            $"The values {Words.Quote(first)} and {Words.Quote(value)} are both in {columns[set]}, "
                + "so it is not clear which rows are members. "
                + "Say which with yes, as in yes = 1 or yes = { at_least = 4 }. "
                + "Or use 1 and 0, yes and no, or one label and empty cells, "
                + "or list the value that means no in missing. For a set for each value, use from = \"values\".",
            columns[set].Key
        );
    }

    // An option that nobody ticked has only the word for no, which then passes for the column's label.
    private void WarnIfDoubtful(Column column, string label, in Place place)
    {
        bool isNegative = Doubtful.Contains(label) || NumberText.Parse(label, '.') < 0;
        if (!isNegative || column.Name.EndsWith(label, StringComparison.OrdinalIgnoreCase) || !doubted.Add(label))
            return;
        scan.Reading.Warn(
            place,
            $"{Words.Quote(label)} in {column} is read as a member. "
                + $"If it means no, set missing = [{Words.Quote(label)}]."
        );
    }
}
