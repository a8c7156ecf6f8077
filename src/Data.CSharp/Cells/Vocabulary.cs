using FairCoverage.Engine;

namespace FairCoverage.Data.Cells;

/// <summary>
/// Gives each distinct text a number. Any thread may ask for a code, but new texts are only defined when batches are
/// committed, in the table's order. So the numbers do not depend on the threads, and each text is examined only once.
/// </summary>
internal abstract class Vocabulary
{
    /// <summary>The number of a text that stands for nothing. Codes below it are still pending.</summary>
    public const int Nothing = -1;

    /// <summary>The texts defined so far. Each is added when <see cref="Define"/> has returned.</summary>
    protected NameTable Known { get; } = new();

    /// <summary>The text's number, or a code for <see cref="Resolve"/> if it is new.</summary>
    public int Code(ReadOnlySpan<char> text, TextList pending) =>
        Known.TryGet(text, out int number) ? number : Nothing - 1 - pending.Add(text);

    public int Resolve(int code, TextList pending, in Place place)
    {
        if (code >= Nothing)
            return code;
        int index = Nothing - 1 - code;
        if (index + HashSlots.Lookahead < pending.Count)
            Known.Expect(NameTable.Hash(pending[index + HashSlots.Lookahead]));
        return NumberOf(pending[index], place);
    }

    /// <summary>The text's number, which is defined now if it is new. Only for the thread that commits.</summary>
    public int NumberOf(ReadOnlySpan<char> text, in Place place) =>
        Known.TryGet(text, out int number) ? number : Known.GetOrAdd(text, NameTable.Hash(text), Define(text, place));

    protected abstract int Define(ReadOnlySpan<char> text, in Place place);
}
