using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace IncrementalStats;

/// <summary>
/// Builds every stratum's sorted differences and sign sums from nothing. All strata's differences are visited in one
/// ascending order, while a vector with a lane for each stratum tracks (pairs below) − (pairs above). No two strata are
/// ever merged.
/// </summary>
internal sealed class Rebuild<T>
    where T : IContrast
{
    private readonly Stratum[] _strata;
    private readonly StratumCells[] _cells;

    // Here all strata's slots are numbered in one sequence.
    private readonly int[] _firstSlot;
    private readonly Slot[] _slots;
    private readonly Weight[] _weights;
    private readonly DifferenceRuns<T> _runs;

    private Rebuild(Stratum[] strata)
    {
        _strata = strata;
        _cells = Array.ConvertAll(strata, StratumCells.Of);
        _firstSlot = new int[strata.Length];
        _slots = new Slot[strata.Sum(stratum => stratum.SlotCount)];
        _weights = new Weight[_slots.Length];
        var grids = new (int[], int[])[strata.Length];
        for (int s = 0, next = 0; s < strata.Length; s++)
        {
            var first = next;
            _firstSlot[s] = first;
            foreach (var slot in strata[s].Slots)
            {
                _slots[next] = slot;
                _weights[next] = new Weight(slot.Count, s);
                next++;
            }
            grids[s] = (Renumber(strata[s].Order(Arm.Treated), first), Renumber(strata[s].Order(Arm.Control), first));
        }
        _runs = new DifferenceRuns<T>(_slots, grids);
    }

    /// <summary>Roughly the nanoseconds of one core, to weigh against <see cref="BatchUpdate{T}.Cost"/>.</summary>
    public static double Cost(Stratum[] strata) =>
        strata.Sum(stratum => 1000 + 40.0 * stratum.SlotCount + stratum.DistinctPairs * (5 + 0.3 * strata.Length));

    /// <summary>Finds the sign sums and, if asked to store, keeps the sorted differences for later batches.</summary>
    public static void Run(Stratum[] strata, bool store)
    {
        foreach (var stratum in strata)
            stratum.Reset(strata.Length, store);
        var rebuild = new Rebuild<T>(strata);
        var slabs = rebuild._runs.Slabs;
        var parts = Math.Min(slabs, Workers.For(rebuild._runs.Count));
        Workers.Run(parts, parts, part =>
            rebuild.Sweep((int)((long)slabs * part / parts), (int)((long)slabs * (part + 1) / parts), store)
        );
        foreach (var stratum in strata)
            stratum.MarkFolded();
    }

    private void Sweep(int firstSlab, int endSlab, bool store)
    {
        var lanes = Vector<long>.Count;
        var groups = (_strata.Length + lanes - 1) / lanes;
        var ranks = new long[groups * lanes];
        var written = new int[_strata.Length];
        for (var s = 0; s < _strata.Length; s++)
        {
            var before = firstSlab == 0 ? default : _cells[s].SplitAt<T>(_runs.Cuts[firstSlab]);
            ranks[s] = 2 * before.PatientPairs - _cells[s].PatientPairs;
            written[s] = (int)before.DistinctPairs;
        }

        var sums = ArrayPool<Vector<long>>.Shared.Rent(groups * _slots.Length);
        sums.AsSpan(0, groups * _slots.Length).Clear();
        var targets = Array.ConvertAll(_strata, stratum => stratum.Differences);
        using var sorter = new SlabSorter<T>(_runs, _slots, firstSlab);
        for (var slab = firstSlab; slab < endSlab; slab++)
        {
            sorter.SortNextSlab();
            if (store)
                Deal(sorter.Sorted, targets, written);
            for (var group = 0; group < groups; group++)
            {
                var groupSums = sums.AsSpan(group * _slots.Length, _slots.Length);
                Accumulate(sorter.Sorted, sorter.TiedWithNext, groupSums, ranks.AsSpan(group * lanes), group * lanes);
            }
        }
        lock (_strata)
            AddToStrata(sums);
        ArrayPool<Vector<long>>.Shared.Return(sums);
    }

    /// <summary>Appends each difference to its own stratum's list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deal(ReadOnlySpan<SlotPair> sorted, SortedDifferences[] targets, int[] written)
    {
        var weights = _weights;
        var firstSlot = _firstSlot;
        foreach (var pair in sorted)
        {
            var s = (int)weights[pair.Treated].Stratum;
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
        Span<Vector<long>> sums,
        Span<long> ranks,
        int firstLane
    )
    {
        var weights = _weights;
        var lanes = Vector<long>.Indices + new Vector<long>(firstLane);
        var rank = new Vector<long>(ranks);
        for (var i = 0; i < sorted.Length; )
        {
            // Passing a group of equal differences takes two equal steps: from above them to level, and from level to
            // below.
            var end = i;
            var step = Vector<long>.Zero;
            do
            {
                var treated = weights[sorted[end].Treated];
                var control = weights[sorted[end].Control];
                step +=
                    Vector.Equals(lanes, new Vector<long>(treated.Stratum))
                    & new Vector<long>(treated.Count * control.Count);
            } while (tied[end++]);
            rank += step;
            do
            {
                var (treated, control) = sorted[i];
                sums[treated] += rank * weights[control].Count;
                sums[control] += rank * weights[treated].Count;
            } while (++i < end);
            rank += step;
        }
        rank.CopyTo(ranks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToStrata(Vector<long>[] sums)
    {
        for (var s = 0; s < _strata.Length; s++)
        {
            for (var other = 0; other < _strata.Length; other++)
            {
                var (group, lane) = Math.DivRem(other, Vector<long>.Count);
                var target = _strata[s].SignSums[other];
                var source = sums.AsSpan(group * _slots.Length + _firstSlot[s], target.Length);
                for (var slot = 0; slot < target.Length; slot++)
                    target[slot] += source[slot][lane];
            }
        }
    }

    private static int[] Renumber(int[] slots, int first) => Array.ConvertAll(slots, slot => first + slot);

    private readonly record struct Weight(long Count, long Stratum);
}
