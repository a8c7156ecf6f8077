namespace FairCoverage.Engine;

/// <summary>
/// A list that grows a page at a time, so that a large one is never copied and never half empty.
/// Items already added may be read while one thread adds more.
/// </summary>
internal sealed class PagedList<T>
    where T : unmanaged
{
    private const int PageBits = 16;
    private const int PageSize = 1 << PageBits;
    private const int InPage = PageSize - 1;

    private T[][] pages = [new T[16]];
    private int capacity = 16;

    public int Count { get; private set; }

    public ref T this[int index] => ref pages[index >> PageBits][index & InPage];

    public void Add(in T item)
    {
        if (Count == capacity)
            Grow();
        this[Count++] = item;
    }

    public void AddRange(ReadOnlySpan<T> items)
    {
        while (!items.IsEmpty)
        {
            if (Count == capacity)
                Grow();
            int length = Math.Min(items.Length, capacity - Count);
            items[..length].CopyTo(RestOfPage(Count));
            items = items[length..];
            Count += length;
        }
    }

    /// <summary>Whether the items from <paramref name="start"/> on begin with <paramref name="items"/>.</summary>
    public bool Matches(int start, ReadOnlySpan<T> items)
    {
        while (!items.IsEmpty)
        {
            Span<T> page = RestOfPage(start);
            int length = Math.Min(items.Length, page.Length);
            if (!items[..length].SequenceEqual(page[..length]))
                return false;
            items = items[length..];
            start += length;
        }

        return true;
    }

    public T[] ToArray()
    {
        T[] all = GC.AllocateUninitializedArray<T>(Count);
        for (int start = 0; start < Count; start += PageSize)
            RestOfPage(start)[..Math.Min(PageSize, Count - start)].CopyTo(all.AsSpan(start));
        return all;
    }

    private Span<T> RestOfPage(int start) => pages[start >> PageBits].AsSpan(start & InPage);

    private void Grow()
    {
        if (capacity < PageSize)
        {
            Array.Resize(ref pages[0], capacity *= 4);
            return;
        }

        int page = capacity >> PageBits;
        if (page == pages.Length)
            Array.Resize(ref pages, page * 2);
        pages[page] = GC.AllocateUninitializedArray<T>(PageSize);
        capacity = checked(capacity + PageSize);
    }
}
