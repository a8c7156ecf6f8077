using System.Runtime.InteropServices;
using System.Text;

namespace FairCoverage.Data.Cells;

/// <summary>Many short texts in one buffer, which is reused after <see cref="Clear"/>.</summary>
internal sealed class TextList
{
    private readonly List<char> characters = [];
    private readonly List<int> starts = [0];

    public int Count => starts.Count - 1;

    public int CharacterCount => characters.Count;

    /// <summary>What has been appended since the last text ended.</summary>
    public ReadOnlySpan<char> Draft => CollectionsMarshal.AsSpan(characters)[starts[^1]..];

    public ReadOnlySpan<char> this[int index] =>
        CollectionsMarshal.AsSpan(characters)[starts[index]..starts[index + 1]];

    public void Append(params ReadOnlySpan<char> text) => characters.AddRange(text);

    public void AppendUtf8(ReadOnlySpan<byte> text)
    {
        int start = characters.Count;
        CollectionsMarshal.SetCount(characters, start + text.Length);
        int length = Encoding.UTF8.GetChars(text, CollectionsMarshal.AsSpan(characters)[start..]);
        CollectionsMarshal.SetCount(characters, start + length);
    }

    public void DropDraft() => CollectionsMarshal.SetCount(characters, starts[^1]);

    /// <summary>Ends the draft, and returns its index.</summary>
    public int End()
    {
        starts.Add(characters.Count);
        return starts.Count - 2;
    }

    public int Add(ReadOnlySpan<char> text)
    {
        Append(text);
        return End();
    }

    public void Clear()
    {
        characters.Clear();
        CollectionsMarshal.SetCount(starts, 1);
    }
}
