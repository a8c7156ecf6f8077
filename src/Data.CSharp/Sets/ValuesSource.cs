using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Sets;

/// <summary><c>from = "values"</c>.</summary>
internal sealed class ValuesSource(ValueSets spec, TableScan scan) : MergingSource
{
    private readonly Column[][] groups =
    [
        .. spec.Columns.Select(group =>
            group.Select(name => scan.Column(name, "sets.columns", ColumnRole.Value)).ToArray()
        ),
    ];
    private readonly string[] ignored = [.. spec.Ignore.Select(value => Names.Clean(value))];
    private readonly bool[] givesSets = new bool[spec.Columns.Count];
    private readonly SetNames names = new(scan, "sets.columns");
    private readonly Occurrences missing = new();
    private readonly Occurrences nearlyIgnored = new();

    public IReadOnlyList<Column[]> Groups => groups;

    public override Vocabulary Vocabulary => names;

    public override string NameOf(int set) => names[set];

    public override void Read(RowCursor row, ReadOnlySpan<double> position, SetCodes sets)
    {
        for (int group = 0; group < groups.Length; group++)
            ReadGroup(row, group, sets);
    }

    public void ReadGroup(RowCursor row, int group, SetCodes sets)
    {
        if (!TryName(row, groups[group], sets.Scratch))
            return;
        sets.Add(names, sets.Scratch.Draft);

        // Writing only once keeps the threads from fighting over the cache line.
        if (!givesSets[group])
            givesSets[group] = true;
    }

    public override string[] FinishNames()
    {
        if (missing.Count > 0)
        {
            scan.Reading.Warn(
                missing.First,
                $"Took {Words.Quote(missing.Example)} and the like as no value, here and below. "
                    + $"{MissingValues.HowToKeep(missing.Example)}"
            );
        }
        if (nearlyIgnored.Count > 0)
        {
            scan.Reading.Warn(
                nearlyIgnored.First,
                $"{Words.Quote(nearlyIgnored.Example)} is read as a value, "
                    + "because ignore has it only in another case. To leave it out, add this spelling."
            );
        }
        foreach (Column[] group in groups.Where((_, at) => !givesSets[at]))
        {
            scan.Reading.Warn(
                scan.Place,
                $"No row has a value in {string.Join(" together with ", group.AsEnumerable())}, so that gives no sets."
            );
        }
        return names.Finish();
    }

    private bool TryName(RowCursor row, Column[] group, TextList name)
    {
        name.Clear();
        foreach (Column column in group)
        {
            ReadOnlySpan<char> value = row[column.Index];
            if (row.Kind(column.Index) == CellKind.List)
                throw row.Place.Error($"There are lists in {column}. Read it with from = \"list\".", column.Key);
            if (value.IsEmpty || IsIgnored(row, value))
                return false;
            if (scan.Missing.Contains(value))
            {
                if (scan.Missing.AreAssumed)
                    missing.Note(row, value);
                return false;
            }

            if (!name.Draft.IsEmpty)
                name.Append(" & ");
            name.Append(column.Name);
            name.Append('=');
            name.Append(value);
        }

        return true;
    }

    private bool IsIgnored(RowCursor row, ReadOnlySpan<char> value)
    {
        if (ignored.Length > 0)
            value = Names.Canonical(value);
        bool isNear = false;
        foreach (string word in ignored)
        {
            if (value.SequenceEqual(word))
                return true;
            isNear |= value.Equals(word, StringComparison.OrdinalIgnoreCase);
        }

        if (isNear)
            nearlyIgnored.Note(row, value);
        return false;
    }
}
