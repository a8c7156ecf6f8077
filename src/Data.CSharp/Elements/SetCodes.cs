using FairCoverage.Data.Cells;
using FairCoverage.Engine;

namespace FairCoverage.Data.Elements;

/// <summary>The sets of a batch's rows, one row after another, as codes of a <see cref="Vocabulary"/>.</summary>
internal sealed class SetCodes
{
    private int[] codes = new int[1024];

    /// <summary>The texts of the codes that are not resolved yet.</summary>
    public TextList Pending { get; } = new();

    /// <summary>Room to put a text together.</summary>
    public TextList Scratch { get; } = new();

    public int Count { get; private set; }

    public Span<int> Slice(int start, int length) => codes.AsSpan(start, length);

    public void Add(int code)
    {
        if (code == Vocabulary.Nothing)
            return;
        Reserve(1)[0] = code;
        Count++;
    }

    public void Add(Vocabulary vocabulary, ReadOnlySpan<char> text) => Add(vocabulary.Code(text, Pending));

    /// <summary>Room for codes, which count once <see cref="Advance"/> is called.</summary>
    public Span<int> Reserve(int length)
    {
        if (Count + length > codes.Length)
            Array.Resize(ref codes, 2 * (Count + length));
        return codes.AsSpan(Count, length);
    }

    public void Advance(int length) => Count += length;

    /// <summary>Sorts the codes from <paramref name="start"/> on, drops repeats, and returns them.</summary>
    public Span<int> SortFrom(int start)
    {
        Count = start + RowMerger.SortDistinct(Slice(start, Count - start));
        return Slice(start, Count - start);
    }

    /// <summary>
    /// Resolves a row's codes in the order written, since that numbers new sets, and returns its sets ascending.
    /// </summary>
    public Span<int> Resolve(Span<int> row, Vocabulary vocabulary, scoped in Place place)
    {
        int length = 0;
        foreach (int code in row)
        {
            if (vocabulary.Resolve(code, Pending, place) is >= 0 and int set)
                row[length++] = set;
        }

        return row[..RowMerger.SortDistinct(row[..length])];
    }

    public void Clear()
    {
        Count = 0;
        Pending.Clear();
    }
}
