using System.Runtime.InteropServices;
using FairCoverage.Data.Cells;
using FairCoverage.Engine;

namespace FairCoverage.Data.Elements;

/// <summary>Hashes of all that the model reads from a row, but for its id and its sets.</summary>
internal readonly record struct RowFacts(ulong Colors, ulong Counts, ulong Weight, ulong Position)
{
    public static ulong Hash(ReadOnlySpan<Count> counts)
    {
        ulong hash = 0;
        foreach (Count count in counts)
            hash = Rng.Mix(Rng.Mix(hash + (ulong)count.Whole) + (ulong)count.Millionths);
        return hash;
    }

    public static ulong Hash(params ReadOnlySpan<double> numbers)
    {
        ulong hash = 0;
        foreach (ulong bits in MemoryMarshal.Cast<double, ulong>(numbers))
            hash = Rng.Mix(hash + bits);
        return hash;
    }

    /// <summary>Null if they agree.</summary>
    public string? DifferenceFrom(RowFacts other)
    {
        if (Colors != other.Colors)
            return "color";
        if (Counts != other.Counts)
            return "count";
        if (Weight != other.Weight)
            return "weight";
        return Position != other.Position ? "position" : null;
    }
}

/// <summary><c>repeated_ids = "merge"</c>: makes sure that the rows of one element agree.</summary>
internal sealed class RepeatedRows(IdIndex ids)
{
    private readonly PagedList<RowFacts> firsts = new();

    /// <summary>The earlier row with this id, or -1 for a new id, which must then be added to the index.</summary>
    public int Match(ReadOnlySpan<char> id, RowFacts facts, in Place place)
    {
        int first = ids.Find(id);
        if (first < 0)
            firsts.Add(facts);
        else if (facts.DifferenceFrom(firsts[first]) is { } difference)
            throw place.Error(
                $"The id {Words.Quote(id)} has another {difference} here than {ids.WhereIs(first)}. "
                    + "Rows that are merged "
                    + "must agree. Mend one, or give id a further column that tells them apart."
            );
        return first;
    }
}
