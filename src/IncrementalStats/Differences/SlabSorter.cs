using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace IncrementalStats;

/// <summary>
/// Sorts consecutive slabs of differences. Within a slab the keys are spread almost evenly, so two radix passes over
/// their leading bits order nearly all of them; the few that share those bits are then compared exactly.
/// </summary>
internal sealed class SlabSorter<T>(DifferenceRuns<T> runs, Slot[] slots, int firstSlab) : IDisposable
    where T : IContrast
{
    private readonly int[] _positions = runs.Seek(runs.Cuts[firstSlab]);
    private readonly int _digitBits = Math.Min(11, BitOperations.Log2((uint)runs.SlabSize) / 2 + 4);
    private int _slab = firstSlab;
    private int _count;

    // An item is a key's leading bits in its upper half, and an index into _unsorted in its lower half.
    private ulong[] _items = [];
    private ulong[] _spareItems = [];
    private SlotPair[] _unsorted = [];
    private SlotPair[] _sorted = [];
    private bool[] _tied = [];

    public ReadOnlySpan<SlotPair> Sorted => _sorted.AsSpan(0, _count);

    /// <summary>For each of <see cref="Sorted"/>, whether it equals the next. Ties never span slabs.</summary>
    public ReadOnlySpan<bool> TiedWithNext => _tied.AsSpan(0, _count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SortNextSlab()
    {
        Collect(runs.Cuts[_slab], runs.Cuts[_slab + 1]);
        _slab++;
        _spareItems = Reserve(_spareItems, _count);
        _sorted = Reserve(_sorted, _count);
        _tied = Reserve(_tied, _count);
        var items = _items.AsSpan(0, _count);
        Span<int> low = stackalloc int[1 << _digitBits];
        Span<int> high = stackalloc int[1 << _digitBits];
        CountDigits(items, low, high, 32 + _digitBits);
        Scatter(items, _spareItems, low, 32);
        Scatter(_spareItems.AsSpan(0, _count), items, high, 32 + _digitBits);
        Gather(items);
    }

    public void Dispose()
    {
        Return(_items);
        Return(_spareItems);
        Return(_unsorted);
        Return(_sorted);
        Return(_tied);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(long from, long until)
    {
        var shift = Math.Max(0, BitOperations.Log2((ulong)(until - from)) + 1 - 2 * _digitBits);
        var count = 0;
        for (var r = 0; r < _positions.Length; r++)
        {
            var run = runs.Runs[r];
            var rest = runs.Controls.AsSpan(_positions[r]..run.End);
            if (count + rest.Length > _items.Length)
            {
                _items = Reserve(_items, Math.Max(count + rest.Length, runs.SlabSize), keep: count);
                _unsorted = Reserve(_unsorted, _items.Length, keep: count);
            }
            var items = _items.AsSpan(count, rest.Length);
            var pairs = _unsorted.AsSpan(count, rest.Length);
            var taken = 0;
            for (; taken < rest.Length; taken++)
            {
                var key = T.Key(run.Value, rest[taken].Value);
                if (key >= until)
                    break;
                items[taken] = ((ulong)(key - from) >> shift << 32) + (uint)(count + taken);
                pairs[taken] = new SlotPair(run.Slot, rest[taken].Slot);
            }
            _positions[r] += taken;
            count += taken;
        }
        _count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CountDigits(ReadOnlySpan<ulong> items, Span<int> low, Span<int> high, int highShift)
    {
        foreach (var item in items)
        {
            low[(int)(item >> 32) & (low.Length - 1)]++;
            high[(int)(item >> highShift)]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(ReadOnlySpan<ulong> source, Span<ulong> target, Span<int> counts, int shift)
    {
        var start = 0;
        for (var digit = 0; digit < counts.Length; digit++)
        {
            var count = counts[digit];
            counts[digit] = start;
            start += count;
        }
        foreach (var item in source)
            target[counts[(int)(item >> shift) & (counts.Length - 1)]++] = item;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(ReadOnlySpan<ulong> items)
    {
        var sorted = _sorted.AsSpan(0, items.Length);
        var unsorted = _unsorted;
        _tied.AsSpan(0, items.Length).Clear();
        for (var i = 0; i < items.Length; i++)
        {
            var start = i;
            sorted[i] = unsorted[(int)items[i]];
            while (i + 1 < items.Length && (items[i] ^ items[i + 1]) >> 32 == 0)
            {
                i++;
                sorted[i] = unsorted[(int)items[i]];
            }
            if (i > start)
                SortExactly(sorted[start..(i + 1)], _tied.AsSpan(start));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortExactly(Span<SlotPair> pairs, Span<bool> tied)
    {
        if (TryMarkTies(pairs, tied))
            return;
        if (pairs.Length == 2)
            pairs.Reverse();
        else
            pairs.Sort(Compare);
        TryMarkTies(pairs, tied);
    }

    /// <returns>False if the pairs are out of order.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryMarkTies(Span<SlotPair> pairs, Span<bool> tied)
    {
        for (var i = 1; i < pairs.Length; i++)
        {
            var order = Compare(pairs[i - 1], pairs[i]);
            if (order > 0)
                return false;
            tied[i - 1] = order == 0;
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Compare(SlotPair first, SlotPair second)
    {
        var a = slots[first.Treated].Value;
        var b = slots[first.Control].Value;
        var c = slots[second.Treated].Value;
        var d = slots[second.Control].Value;
        return (T.IsBelow(c, d, a, b) ? 1 : 0) - (T.IsBelow(a, b, c, d) ? 1 : 0);
    }

    /// <summary>The buffer if it is long enough, or else a longer one that starts with the items to keep.</summary>
    private static TItem[] Reserve<TItem>(TItem[] buffer, int length, int keep = 0)
    {
        if (buffer.Length >= length)
            return buffer;
        var larger = ArrayPool<TItem>.Shared.Rent(length);
        buffer.AsSpan(0, keep).CopyTo(larger);
        Return(buffer);
        return larger;
    }

    private static void Return<TItem>(TItem[] buffer) => ArrayPool<TItem>.Shared.Return(buffer);
}
