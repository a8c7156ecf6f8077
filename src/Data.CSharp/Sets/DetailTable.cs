using System.Globalization;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary>A table with a row for each set: ask for columns, then read.</summary>
internal sealed class DetailTable : IDisposable
{
    private const string Met = "met";

    private readonly TableScan scan;
    private readonly Instance instance;
    private readonly IdColumns? setColumn;
    private readonly List<Asked> asked = [];

    /// <summary>With no column of names, a set's name is its row number.</summary>
    public DetailTable(
        TableScan scan,
        string? setColumn,
        IReadOnlyList<string> further,
        string setKey,
        Instance instance
    )
    {
        this.scan = scan;
        this.instance = instance;
        this.setColumn = IdColumns.Of(setColumn, further, setKey, ColumnRole.SetName, scan);
    }

    public Place Place => scan.Place;

    /// <summary>True for the sets' own table, whose rows with no set have been left out with a warning.</summary>
    public bool DefinesSets { get; init; }

    public bool IsAsked => asked.Count > 0;

    public bool Has(string column) => scan.Table.Header.Any(name => Names.Folded(name) == Names.Folded(column));

    /// <summary>For each set its cell, or null if that is missing. The array is filled by <see cref="Read"/>.</summary>
    public string?[] Values(string column, string key) => Ask(scan.Column(column, key, ColumnRole.Optional), null);

    /// <summary>As <see cref="Values"/>, with null for the sets that do not meet the condition.</summary>
    public string?[] Meeting(ColumnCondition part, string key)
    {
        var test = new CellTest(part.Condition, scan);
        return Ask(test.Column(part.Column, key, ColumnRole.Optional), test);
    }

    public void Read()
    {
        var hasRow = new bool[instance.SetNames.Count];
        var unknown = new UnmatchedIds();
        int rows = 0;
        void Commit(Row row, Place place)
        {
            string name = row.Set ?? (++rows).ToString(CultureInfo.InvariantCulture);
            if (instance.IndexOfSet(name) is >= 0 and int set)
            {
                Store(set, row, hasRow[set], place);
                hasRow[set] = true;
            }
            else
            {
                unknown.NumberOf(name, place);
            }
        }

        scan.Run(() => new RecordBatch<Row>(Parse, Commit, () => rows++));
        string[] absent = [.. instance.SetNames.Where((_, set) => !hasRow[set])];
        if (absent.Length == hasRow.Length)
            throw Place.Error(
                $"No row is for any of the sets, such as {Words.List(absent)}.{unknown.Cause(absent)}",
                setColumn?.Key
            );
        if (absent.Length > 0)
            scan.Reading.Warn(
                Place,
                $"There are no details for {Words.Count(absent.Length, "set")}, which no rule on details then picks: "
                    + $"{Words.List(absent)}.{unknown.Cause(absent)}"
            );
        if (unknown.Count > 0 && !DefinesSets)
            scan.Reading.Warn(unknown.First, $"Left out the details of {unknown.Summary("name")} that no set has.");
        foreach (Asked question in asked)
            question.Test?.Warn(question.Column.ToString(), question.Column.Key);
    }

    public void Dispose() => scan.Dispose();

    private string?[] Ask(Column column, CellTest? test)
    {
        asked.Add(new Asked(column, test, new string?[instance.SetNames.Count]));
        return asked[^1].Answers;
    }

    private Row Parse(RowCursor row)
    {
        string? Answer(Asked question)
        {
            if (question.Test is { } test)
                return test.Holds(row, question.Column) ? Met : null;
            ReadOnlySpan<char> cell = row[question.Column.Index];
            return scan.Missing.IsBlank(cell) ? null : Names.Clean(cell);
        }

        return new Row(setColumn is null ? null : setColumn.Required(row).ToString(), asked.ConvertAll(Answer));
    }

    // A table of pairs may repeat a set's details on each of its rows.
    private void Store(int set, Row row, bool isRepeat, Place place)
    {
        foreach ((Asked question, string? answer) in asked.Zip(row.Answers))
        {
            if (isRepeat && !string.Equals(question.Answers[set], answer, StringComparison.OrdinalIgnoreCase))
                throw place.Error(
                    $"The set {Words.Quote(row.Set)} has another value in {question.Column} further up. "
                        + "Keep one of them."
                );
            question.Answers[set] = answer;
        }
    }

    private sealed record Asked(Column Column, CellTest? Test, string?[] Answers);

    private sealed record Row(string? Set, List<string?> Answers);
}
