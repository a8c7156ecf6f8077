using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FairCoverage.Engine;

/// <summary>
/// The slots of an open hash table whose entries are numbered in order of arrival and stored elsewhere.
/// One thread may add while others look up, provided that an entry is stored before it is added.
/// </summary>
internal sealed class HashSlots
{
    /// <summary>How many look-ups ahead a prefetch is worth starting.</summary>
    public const int Lookahead = 8;

    // Hash in the high half, index + 1 in the low half, so that a miss never touches the entry itself.
    private ulong[] slots = new ulong[64];

    public int Count { get; private set; }

    public Probe Find(uint hash) => new(Volatile.Read(ref slots), hash);

    /// <summary>Starts to fetch a slot from memory. A large table misses the cache on nearly every look-up.</summary>
    public unsafe void Prefetch(uint hash)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref slots[(int)hash & (slots.Length - 1)]));
    }

    /// <summary>Adds the next entry where an exhausted probe stopped, and returns its number.</summary>
    public int Add(in Probe probe)
    {
        Volatile.Write(ref slots[probe.Slot], ((ulong)probe.Hash << 32) | (uint)++Count);
        if (Count > slots.Length / 8 * 5)
            Grow();
        return Count - 1;
    }

    private void Grow()
    {
        var grown = new ulong[slots.Length * 2];
        int mask = grown.Length - 1;
        foreach (ulong entry in slots)
        {
            if (entry == 0)
                continue;
            int slot = (int)(entry >> 32) & mask;
            while (grown[slot] != 0)
                slot = (slot + 1) & mask;
            grown[slot] = entry;
        }

        Volatile.Write(ref slots, grown);
    }

    /// <summary>Walks the entries that have one hash.</summary>
    public struct Probe(ulong[] slots, uint hash)
    {
        public readonly uint Hash => hash;

        public int Slot { get; private set; } = (int)hash - 1;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Next(out int index)
        {
            while (true)
            {
                Slot = (Slot + 1) & (slots.Length - 1);
                ulong entry = Volatile.Read(ref slots[Slot]);
                index = (int)(uint)entry - 1;
                if (entry == 0)
                    return false;
                if (entry >> 32 == hash)
                    return true;
            }
        }
    }
}
