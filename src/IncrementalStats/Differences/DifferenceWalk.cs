using System.Runtime.CompilerServices;

namespace IncrementalStats;

/// <summary>One ascending pass over a block's stored differences, which adds to its sign sums as it goes.</summary>
/// <param name="block">The block to pass over.</param>
/// <param name="sums">Its sign sums against the block that changed.</param>
internal ref struct DifferenceWalk<T>(Block block, long[] sums)
    where T : IContrast
{
    private const int Stride = 32;

    private readonly ReadOnlySpan<Slot> _slots = block.Slots;
    private ReadOnlySpan<StoredPair> _page;
    private int _nextPage;

    /// <summary>
    /// Adds a rank to the sums of each remaining difference below the given one, and returns the pairs of patients
    /// passed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Credit(long rank, long treated, long control, int orEqual)
    {
        var passed = 0L;
        while (true)
        {
            // Adding each stride as soon as its last difference is checked keeps memory streaming; searching ahead
            // stalls on it.
            var page = _page;
            while (page.Length >= Stride && IsBelow(page[Stride - 1], treated, control, orEqual))
            {
                passed += Add(page[..Stride], rank);
                page = page[Stride..];
            }
            var count = 0;
            while (count < page.Length && IsBelow(page[count], treated, control, orEqual))
                count++;
            if (count > 0)
                passed += Add(page[..count], rank);
            _page = page[count..];
            if (!_page.IsEmpty || _nextPage == block.Differences.Count)
                return passed;
            _page = block.Differences.PageFrom(_nextPage);
            _nextPage += _page.Length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsBelow(StoredPair pair, long treated, long control, int orEqual) =>
        T.IsBelow(_slots[pair.Treated].Value, _slots[pair.Control].Value, treated, control, orEqual);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Add(ReadOnlySpan<StoredPair> pairs, long rank) =>
        block.IsUntied ? AddUntied(pairs, rank, sums) : AddWeighted(pairs, rank, sums, _slots);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static long AddUntied(ReadOnlySpan<StoredPair> pairs, long rank, Span<long> sums)
    {
        foreach (var pair in pairs)
        {
            sums[pair.Treated] += rank;
            sums[pair.Control] += rank;
        }
        return pairs.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static long AddWeighted(
        ReadOnlySpan<StoredPair> pairs,
        long rank,
        Span<long> sums,
        ReadOnlySpan<Slot> slots
    )
    {
        var passed = 0L;
        foreach (var pair in pairs)
        {
            long treatedCount = slots[pair.Treated].Folded;
            long controlCount = slots[pair.Control].Folded;
            sums[pair.Treated] += rank * controlCount;
            sums[pair.Control] += rank * treatedCount;
            passed += treatedCount * controlCount;
        }
        return passed;
    }
}
