using System.Runtime.CompilerServices;

namespace IncrementalStats;

/// <summary>
/// Every difference of one block, ascending. They are held in pages, so that growing leaves no large garbage behind.
/// </summary>
internal sealed class SortedDifferences
{
    public const int BytesEach = 4;
    public const int MostSlots = ushort.MaxValue + 1;
    private const int PageBits = 15;
    private const int PageSize = 1 << PageBits;

    private StoredPair[][] _pages = [];

    public int Count { get; private set; }

    public long Bytes => _pages.Sum(page => (long)page.Length) * BytesEach;

    public StoredPair this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _pages[index >> PageBits][index & (PageSize - 1)];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => _pages[index >> PageBits][index & (PageSize - 1)] = value;
    }

    /// <summary>The differences from an index to the end of its page; empty past the last.</summary>
    public Span<StoredPair> PageFrom(int index) =>
        index == Count
            ? []
            : _pages[index >> PageBits].AsSpan(index % PageSize, Math.Min(Count - index, PageSize - index % PageSize));

    /// <summary>Keeps the differences that fit. The caller writes any beyond them.</summary>
    public void Resize(int count)
    {
        Array.Resize(ref _pages, (count + PageSize - 1) / PageSize);
        var length = Math.Min(PageSize, 2 * Math.Min(count, PageSize));
        for (var page = 0; page < _pages.Length; page++)
        {
            if (_pages[page] is null)
                _pages[page] = GC.AllocateUninitializedArray<StoredPair>(length);
            else if (_pages[page].Length < Math.Min(count, PageSize))
                Array.Resize(ref _pages[page], length);
        }
        Count = count;
    }

    /// <summary>
    /// Merges in the differences that involve a new slot, in place and from the top, so that each old one moves once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MergeNew<T>(ReadOnlySpan<SlotPair> ascending, Block block)
        where T : IContrast
    {
        var slots = block.Slots;
        var end = Count;
        var pending = (int)block.SlotPairs - Count;
        Resize(Count + pending);
        var stride = 1 + (int)Math.Sqrt(end / (pending + 1));
        for (var i = ascending.Length - 1; pending > 0; i--)
        {
            var pair = ascending[i];
            if (Math.Max(pair.Treated, pair.Control) < block.FoldedSlots)
                continue;
            var treated = slots[pair.Treated].Value;
            var control = slots[pair.Control].Value;
            var start = end;
            while (start >= stride && IsAbove<T>(this[start - stride], slots, treated, control))
                start -= stride;
            while (start > 0 && IsAbove<T>(this[start - 1], slots, treated, control))
                start--;
            MoveUp(start, end, pending);
            pending--;
            this[start + pending] = new StoredPair((ushort)pair.Treated, (ushort)pair.Control);
            end = start;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAbove<T>(StoredPair pair, Span<Slot> slots, long treated, long control)
        where T : IContrast => T.IsBelow(treated, control, slots[pair.Treated].Value, slots[pair.Control].Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveUp(int start, int end, int distance)
    {
        while (end > start)
        {
            var length = Math.Min(end - start, 1 + Math.Min((end - 1) % PageSize, (end - 1 + distance) % PageSize));
            end -= length;
            PageFrom(end)[..length].CopyTo(PageFrom(end + distance));
        }
    }
}
