using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Sets;

/// <summary>
/// Looks up the ids of a second table for one batch, and holds those that match no element until the commit.
/// </summary>
internal sealed class IdMatcher(IdIndex ids, UnmatchedIds unmatched)
{
    private readonly TextList strays = new();
    private readonly List<long> lines = [];

    /// <summary>What is wrong, if some ids matched no element.</summary>
    public static string Describe(UnmatchedIds unmatched, IdIndex ids, Place elementsTable)
    {
        string cause = ids.IsNamed
            ? unmatched.Cause(Enumerable.Range(0, ids.Count).Select(row => ids[row]))
            : " With no id under [elements], an element's id is its row number from 1.";
        return $"No element in {elementsTable} matches {unmatched.Summary("id")} of this table.{cause}";
    }

    /// <summary>Refuses the rows whose ids matched no element, or says that they were left out.</summary>
    public static void Settle(UnmatchedIds unmatched, bool skips, IdIndex ids, Place elementsTable, Reading reading)
    {
        if (unmatched.Count == 0)
            return;
        string fault = Describe(unmatched, ids, elementsTable);
        if (!skips)
            throw unmatched.First.Error(
                $"{fault} Add them there, or set unmatched = \"skip\" to leave their rows out."
            );
        reading.Warn(unmatched.First, $"Left out {Words.Count(unmatched.Mentions, "row")} with no partner. {fault}");
    }

    /// <summary>The element's row, or -1.</summary>
    public int Find(RowCursor row, Column column)
    {
        ReadOnlySpan<char> id = Names.Canonical(column.Required(row));
        int found = ids.Find(id);
        if (found < 0 && !ids.WasPassedOver(id))
        {
            strays.Add(id);
            lines.Add(row.Line);
        }

        return found;
    }

    public void Commit(string file)
    {
        for (int at = 0; at < lines.Count; at++)
            unmatched.NumberOf(strays[at], new Place(file, lines[at]));
        unmatched.Mentions += lines.Distinct().Count();
        strays.Clear();
        lines.Clear();
    }
}
