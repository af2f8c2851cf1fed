using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace IncrementalStats;

/// <summary>
/// Builds every block's sorted differences and sign sums from nothing. All blocks' differences are visited in one
/// ascending order, while a vector with an element for each <see cref="Lane"/> tracks (pairs below) − (pairs above). No
/// two blocks are ever merged.
/// </summary>
/// <typeparam name="T">The scale.</typeparam>
/// <typeparam name="TSum">An integer that holds any sign sum. A narrower one puts more lanes in a vector.</typeparam>
internal sealed class Rebuild<T, TSum>
    where T : IContrast
    where TSum : struct, IBinaryInteger<TSum>
{
    private readonly Ranking _ranking;
    private readonly Block[] _blocks;
    private readonly BlockCells[] _cells;

    // Here all blocks' slots are numbered in one sequence.
    private readonly int[] _firstSlot;
    private readonly Slot[] _slots;
    private readonly Weight[] _weights;
    private readonly DifferenceRuns<T> _runs;

    /// <summary>Whether every slot stands for one patient.</summary>
    private readonly bool _isUntied;

    private Rebuild(Ranking ranking)
    {
        var blocks = ranking.Blocks;
        _ranking = ranking;
        _blocks = blocks;
        _cells = Array.ConvertAll(blocks, BlockCells.Of);
        _firstSlot = new int[blocks.Length];
        _slots = new Slot[blocks.Sum(block => block.SlotCount)];
        _weights = new Weight[_slots.Length];
        var grids = new SlotGrid[blocks.Length];
        for (int s = 0, next = 0; s < blocks.Length; s++)
        {
            var first = next;
            _firstSlot[s] = first;
            foreach (var slot in blocks[s].Slots)
            {
                _slots[next] = slot;
                _weights[next] = new Weight(
                    TSum.CreateTruncating(slot.Count),
                    TSum.CreateTruncating(ranking.LaneOf[s])
                );
                next++;
            }
            grids[s] = new SlotGrid(
                Renumber(blocks[s].Order(Arm.Treated), first),
                Renumber(blocks[s].Order(Arm.Control), first)
            );
        }
        _runs = new DifferenceRuns<T>(_slots, grids);
        _isUntied = blocks.All(block => block.PatientPairs == block.SlotPairs);
    }

    /// <summary>Finds the sign sums and, if asked to store, keeps the sorted differences for later batches.</summary>
    public static void Run(Ranking ranking, bool store)
    {
        var blocks = ranking.Blocks;
        foreach (var block in blocks)
            block.Reset(ranking.Lanes.Length, store);
        var rebuild = new Rebuild<T, TSum>(ranking);
        var slabs = rebuild._runs.Slabs;
        var parts = Math.Min(slabs, Workers.For(rebuild._runs.Count));
        Workers.Run(parts, parts, part => rebuild.Sweep(FirstSlab(part), FirstSlab(part + 1), store));
        foreach (var block in blocks)
            block.MarkFolded();

        int FirstSlab(int part) => (int)((long)slabs * part / parts);
    }

    private void Sweep(int firstSlab, int endSlab, bool store)
    {
        var lanes = Vector<TSum>.Count;
        var groups = (_ranking.Lanes.Length + lanes - 1) / lanes;
        var ranks = new TSum[groups * lanes];
        var written = new int[_blocks.Length];
        for (var s = 0; s < _blocks.Length; s++)
        {
            var before = firstSlab == 0 ? default : _cells[s].SplitAt<T>(_runs.Cuts[firstSlab]);
            ranks[_ranking.LaneOf[s]] += TSum.CreateTruncating(2 * before.PatientPairs - _cells[s].PatientPairs);
            written[s] = (int)before.DistinctPairs;
        }

        var length = checked(groups * lanes * _slots.Length);
        var buffer = ArrayPool<TSum>.Shared.Rent(length + Vectors.AlignmentRoom);
        var sums = MemoryMarshal.Cast<TSum, Vector<TSum>>(Vectors.Aligned(buffer, length));
        sums.Clear();
        var targets = Array.ConvertAll(_blocks, block => block.Differences);
        using var sorter = new SlabSorter<T>(_runs, _slots, firstSlab);
        for (var slab = firstSlab; slab < endSlab; slab++)
        {
            sorter.SortNextSlab();
            if (store)
                Deal(sorter.Sorted, targets, written);
            for (var group = 0; group < groups; group++)
            {
                var groupSums = sums.Slice(group * _slots.Length, _slots.Length);
                Accumulate(sorter.Sorted, sorter.TiedWithNext, groupSums, ranks.AsSpan(group * lanes), group * lanes);
            }
        }
        lock (_blocks)
            AddToBlocks(sums);
        ArrayPool<TSum>.Shared.Return(buffer);
    }

    /// <summary>Appends each difference to its own block's list. A stored block's lane is its own number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deal(ReadOnlySpan<SlotPair> sorted, SortedDifferences[] targets, int[] written)
    {
        var weights = _weights;
        var firstSlot = _firstSlot;
        foreach (var pair in sorted)
        {
            var s = int.CreateTruncating(weights[pair.Treated].Lane);
            targets[s][written[s]++] = new StoredPair(
                (ushort)(pair.Treated - firstSlot[s]),
                (ushort)(pair.Control - firstSlot[s])
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(
        ReadOnlySpan<SlotPair> sorted,
        ReadOnlySpan<bool> tied,
        Span<Vector<TSum>> sums,
        Span<TSum> ranks,
        int firstLane
    )
    {
        var weights = _weights;
        var lanes = Vector<TSum>.Indices + new Vector<TSum>(TSum.CreateTruncating(firstLane));
        var rank = new Vector<TSum>(ranks);
        var isUntied = _isUntied;
        for (var i = 0; i < sorted.Length; )
        {
            // In continuous outcomes nearly every difference is one pair of patients, and equals no other.
            for (; isUntied && i < sorted.Length - 1 && !tied[i]; i++)
            {
                var (treated, control) = sorted[i];
                var unit = Vector.Equals(lanes, new Vector<TSum>(weights[treated].Lane)) & Vector<TSum>.One;
                rank += unit;
                sums[treated] += rank;
                sums[control] += rank;
                rank += unit;
            }

            // Passing a group of equal differences takes two equal steps: from above them to level, and from level to
            // below.
            var end = i;
            var step = Vector<TSum>.Zero;
            do
            {
                var treated = weights[sorted[end].Treated];
                var control = weights[sorted[end].Control];
                step +=
                    Vector.Equals(lanes, new Vector<TSum>(treated.Lane))
                    & new Vector<TSum>(treated.Count * control.Count);
                end++;
            } while (tied[end - 1]);
            rank += step;
            for (; i < end; i++)
            {
                var (treated, control) = sorted[i];
                sums[treated] += rank * weights[control].Count;
                sums[control] += rank * weights[treated].Count;
            }
            rank += step;
        }
        rank.CopyTo(ranks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToBlocks(Span<Vector<TSum>> sums)
    {
        for (var s = 0; s < _blocks.Length; s++)
        {
            for (var other = 0; other < _ranking.Lanes.Length; other++)
            {
                var (group, lane) = Math.DivRem(other, Vector<TSum>.Count);
                var target = _blocks[s].SignSums[other];
                var vectors = sums.Slice(group * _slots.Length + _firstSlot[s], target.Length);
                var source = MemoryMarshal.Cast<Vector<TSum>, TSum>(vectors)[lane..];
                for (var slot = 0; slot < target.Length; slot++)
                    target[slot] += long.CreateTruncating(source[slot * Vector<TSum>.Count]);
            }
        }
    }

    private static int[] Renumber(int[] slots, int first) => Array.ConvertAll(slots, slot => first + slot);

    private readonly record struct Weight(TSum Count, TSum Lane);
}
