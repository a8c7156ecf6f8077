namespace FairCoverage.Data.Cells;

/// <summary>
/// A few words to compare cells with, ignoring case. Most cells are ruled out by their length and first letter.
/// </summary>
internal sealed class WordSet
{
    private const int Initials = 32;

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> words;
    private readonly ulong[] lengthsByInitial = new ulong[Initials];

    public WordSet(params IEnumerable<string> words)
    {
        this.words = new HashSet<string>(words, StringComparer.OrdinalIgnoreCase).GetAlternateLookup<
            ReadOnlySpan<char>
        >();
        foreach (string word in this.words.Set)
        {
            if (word.Length > 0)
                lengthsByInitial[Initial(word)] |= 1UL << word.Length;
        }
    }

    public bool Contains(ReadOnlySpan<char> text) =>
        !text.IsEmpty && ((lengthsByInitial[Initial(text)] >> text.Length) & 1) != 0 && words.Contains(text);

    // The low five bits of an ASCII letter are the same in either case.
    private static int Initial(ReadOnlySpan<char> text) => char.IsAscii(text[0]) ? text[0] % Initials : 0;
}
