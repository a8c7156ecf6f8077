using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FairCoverage.Engine;

namespace FairCoverage.Data.Cells;

/// <summary>
/// A map from text to a number, with no object for each key, so that ten million ids cost the collector nothing.
/// One thread may add while others look up.
/// </summary>
internal sealed class NameTable
{
    private const int LargestPage = 1 << 20;

    private readonly HashSlots slots = new();
    private readonly PagedList<Entry> entries = new();
    private char[][] pages = [new char[256]];
    private int lastPage;
    private int usedOfLastPage;

    public int Count => slots.Count;

    /// <summary>The key that was added as number <paramref name="index"/>.</summary>
    public ReadOnlySpan<char> this[int index] => KeyOf(entries[index]);

    public static uint Hash(ReadOnlySpan<char> key)
    {
        const ulong Odd = 0x9E3779B97F4A7C15;
        ulong hash = (ulong)key.Length << 48;
        if (key.Length < 4)
        {
            for (int at = 0; at < key.Length; at++)
                hash |= (ulong)key[at] << (16 * at);
        }
        else
        {
            ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(key);
            for (int at = 0; at < bytes.Length - 8; at += 8)
                hash = Math.BigMul(hash ^ MemoryMarshal.Read<ulong>(bytes[at..]), Odd, out ulong low) ^ low;
            hash ^= MemoryMarshal.Read<ulong>(bytes[^8..]);
        }

        hash = Math.BigMul(hash, Odd, out ulong last) ^ last;
        return (uint)(hash ^ (hash >> 32));
    }

    /// <summary>Announces a key that will be added soon.</summary>
    public void Expect(uint hash) => slots.Prefetch(hash);

    public bool TryGet(ReadOnlySpan<char> key, out int value)
    {
        HashSlots.Probe probe = slots.Find(Hash(key));
        return Find(ref probe, key, out value);
    }

    /// <summary>The key's value, which becomes <paramref name="value"/> if the key is new.</summary>
    public int GetOrAdd(ReadOnlySpan<char> key, uint hash, int value)
    {
        HashSlots.Probe probe = slots.Find(hash);
        if (Find(ref probe, key, out int existing))
            return existing;

        if (key.Length > pages[lastPage].Length - usedOfLastPage)
            AddPage(key.Length);
        key.CopyTo(pages[lastPage].AsSpan(usedOfLastPage));
        entries.Add(new Entry(lastPage, usedOfLastPage, key.Length, value));
        usedOfLastPage += key.Length;
        slots.Add(probe);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Find(ref HashSlots.Probe probe, ReadOnlySpan<char> key, out int value)
    {
        while (probe.Next(out int index))
        {
            ref Entry entry = ref entries[index];
            value = entry.Value;
            if (KeyOf(entry).SequenceEqual(key))
                return true;
        }

        value = 0;
        return false;
    }

    private ReadOnlySpan<char> KeyOf(in Entry entry) => pages[entry.Page].AsSpan(entry.Start, entry.Length);

    private void AddPage(int needed)
    {
        int length = Math.Max(needed, Math.Min(LargestPage, pages[lastPage].Length * 4));
        if (++lastPage == pages.Length)
            Array.Resize(ref pages, 2 * lastPage);
        pages[lastPage] = GC.AllocateUninitializedArray<char>(length);
        usedOfLastPage = 0;
    }

    private readonly record struct Entry(int Page, int Start, int Length, int Value);
}
