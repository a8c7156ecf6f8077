using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using DuckDB.NET.Native;

namespace FairCoverage.Sql.Engines;

/// <summary>
/// A hash table from texts, as DuckDB holds them, to numbers. Such a text is 16 bytes: its length, and then up to 12
/// bytes padded with zeros, or the first 4 and a pointer.
/// </summary>
internal sealed unsafe class TextNumbers
{
    private const int LongestInline = 12;

    // Most texts are not in the table, and in a sparse one their first slot tells so.
    private const int SlotsPerText = 8;

    private readonly Slot[] slots;

    public TextNumbers(IReadOnlyDictionary<string, long> numbers)
    {
        slots = new Slot[BitOperations.RoundUpToPowerOf2((uint)(SlotsPerText * (numbers.Count + 1)))];
        foreach ((string text, long number) in numbers.Where(entry => entry.Value != 0))
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            var held = new byte[sizeof(DuckDBString)];
            BitConverter.TryWriteBytes(held, bytes.Length);
            bytes.AsSpan(0, Math.Min(bytes.Length, LongestInline)).CopyTo(held.AsSpan(sizeof(int)));
            ulong head = BitConverter.ToUInt64(held);
            ulong tail = bytes.Length > LongestInline ? Digest(bytes) : BitConverter.ToUInt64(held, sizeof(ulong));
            int at = FirstSlot(head, tail);
            while (slots[at].Number != 0)
                at = (at + 1) & (slots.Length - 1);
            slots[at] = new Slot(head, tail, number, bytes);
        }
    }

    /// <summary>The text's number, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Find(DuckDBString* text)
    {
        ReadOnlySpan<byte> whole = Read(text, out ulong head, out ulong tail);
        for (int at = FirstSlot(head, tail); ; at = (at + 1) & (slots.Length - 1))
        {
            ref readonly Slot slot = ref slots[at];
            if (
                slot.Number == 0
                || (slot.Head == head && slot.Tail == tail && (whole.IsEmpty || whole.SequenceEqual(slot.Bytes)))
            )
            {
                return slot.Number;
            }
        }
    }

    /// <summary>Continues a hash with a text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Hash(ulong before, DuckDBString* text)
    {
        Read(text, out ulong head, out ulong tail);
        return Mix(before + head + Mix(tail));
    }

    /// <summary>The text in two words. If they are not all of it, returns its bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Read(DuckDBString* text, out ulong head, out ulong tail)
    {
        head = ((ulong*)text)[0];
        tail = ((ulong*)text)[1];
        if ((uint)head <= LongestInline)
            return [];
        var whole = new ReadOnlySpan<byte>((void*)tail, (int)(uint)head);
        tail = Digest(whole);
        return whole;
    }

    private static ulong Digest(ReadOnlySpan<byte> text)
    {
        ulong digest = MemoryMarshal.Read<ulong>(text[^sizeof(ulong)..]);
        for (int at = sizeof(int); at < text.Length - sizeof(ulong); at += sizeof(ulong))
            digest = Mix(digest) + MemoryMarshal.Read<ulong>(text[at..]);
        return digest;
    }

    private static ulong Mix(ulong bits) => Math.BigMul(bits, 0x9E3779B97F4A7C15, out ulong low) ^ low;

    private int FirstSlot(ulong head, ulong tail) => (int)Mix(head + Mix(tail)) & (slots.Length - 1);

    private readonly record struct Slot(ulong Head, ulong Tail, long Number, byte[] Bytes);
}
