using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Tables;

/// <summary>Counts something that deserves one warning, from any thread, and remembers where it came first.</summary>
internal sealed class Occurrences
{
    private readonly Lock gate = new();

    public long Count { get; private set; }

    public Place First { get; private set; }

    public string Example { get; private set; } = "";

    public void Note(RowCursor row, ReadOnlySpan<char> example = default) => Note(row.Place, example, row.Repeats);

    public void Note(Place place, ReadOnlySpan<char> example = default, long times = 1)
    {
        lock (gate)
        {
            int fileOrder = Count == 0 ? -1 : string.CompareOrdinal(place.File, First.File);
            Count += times;
            if (fileOrder < 0 || (fileOrder == 0 && place.Line < First.Line))
            {
                First = place;
                Example = example.ToString();
            }
        }
    }

    /// <summary>Warns, if there were any, with a message made from words such as "3 rows".</summary>
    public void Warn(Reading reading, string noun, Func<string, string> message)
    {
        if (Count > 0)
            reading.Warn(First, message(Words.Count(Count, noun)));
    }
}
