using System.Buffers;
using System.Runtime.CompilerServices;

namespace IncrementalStats;

/// <summary>
/// Folds a batch of changes into the sign sums, one stratum at a time. Only the differences that the batch touched are sorted.
/// One pass over each other stratum then corrects both strata's sums. A removal is an addition with a negative weight.
/// </summary>
internal static class BatchUpdate<T> where T : IContrast
{
    /// <summary>Roughly the nanoseconds of one core, to weigh against <see cref="Rebuild{T}.Cost"/>.</summary>
    public static double Cost(Stratum[] strata)
    {
        var held = strata.Sum(stratum => stratum.SlotPairs);
        return strata.Where(stratum => stratum.HasChanged).Sum(stratum =>
        {
            var touched = stratum.SlotPairs - Untouched(stratum, Arm.Treated) * Untouched(stratum, Arm.Control);
            return held - 0.7 * stratum.SlotPairs + touched * (12.0 + 8 * strata.Length);
        });

        static long Untouched(Stratum stratum, Arm arm) => stratum.Order(arm).Count(slot => !stratum.IsTouched(slot));
    }

    public static void Run(Stratum[] strata)
    {
        var workers = Workers.For(strata.Sum(stratum => stratum.SlotPairs));
        foreach (var (s, own) in strata.Index().Where(item => item.Item.HasChanged))
        {
            own.MakeRoomForNewSlots();
            var (touched, count) = SortTouched(own);
            Workers.Run(workers, strata.Length, job =>
            {
                var o = (s + 1 + job) % strata.Length;
                if (o == s)
                    InsertNew(own, touched.AsSpan(0, count));
                else
                    Correct(own, own.SignSums[o], touched.AsSpan(0, count), strata[o], strata[o].SignSums[s]);
            });
            own.MarkFolded();
            Scratch.Return(touched);
        }
    }

    private static (SlotPair[] Pairs, int Count) SortTouched(Stratum stratum)
    {
        var (treated, control, slots) = (stratum.Order(Arm.Treated), stratum.Order(Arm.Control), stratum.Slots.ToArray());
        var runs = new DifferenceRuns<T>(slots,
        [
            (Array.FindAll(treated, stratum.IsTouched), control),
            (Array.FindAll(treated, slot => !stratum.IsTouched(slot)), Array.FindAll(control, stratum.IsTouched)),
        ]);
        var (pairs, count) = (Scratch.Rent((int)runs.Count), 0);
        using var sorter = new SlabSorter<T>(runs, slots, 0);
        for (var slab = 0; slab < runs.Slabs; slab++)
        {
            sorter.SortNextSlab();
            sorter.Sorted.CopyTo(pairs.AsSpan(count));
            count += sorter.Sorted.Length;
        }
        return (pairs, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void InsertNew(Stratum stratum, ReadOnlySpan<SlotPair> touched)
    {
        var (added, count) = (Scratch.Rent(touched.Length), 0);
        foreach (var pair in touched)
        {
            if (Math.Max(pair.Treated, pair.Control) >= stratum.FoldedSlots)
                added[count++] = pair;
        }
        stratum.Differences.Merge<T>(added.AsSpan(0, count), stratum.Slots);
        Scratch.Return(added);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Correct(Stratum own, long[] ownSums, ReadOnlySpan<SlotPair> touched, Stratum other, long[] otherSums)
    {
        var slots = own.Slots;
        var walk = new Walk(other, otherSums);

        // Each rank is (weight below) − (weight above): the other's among the changes, and the changes' among the other's pairs.
        var otherRank = own.FoldedPatientPairs - own.PatientPairs;
        var ownRank = -other.FoldedPatientPairs;
        for (int i = 0, end = 0; i < touched.Length;)
        {
            var (treated, control) = (slots[touched[i].Treated].Value, slots[touched[i].Control].Value);
            var change = 0L;
            for (; end < touched.Length; end++)
            {
                var (t, c) = (slots[touched[end].Treated], slots[touched[end].Control]);
                if (T.IsBelow(treated, control, t.Value, c.Value))
                    break;
                change += (long)t.Count * c.Count - (long)t.Folded * c.Folded;
            }
            var below = walk.Credit(otherRank, treated, control, orEqual: 0);
            var level = walk.Credit(otherRank + change, treated, control, orEqual: 1);
            ownRank += 2 * below + level;
            for (; i < end; i++)
            {
                var (t, c) = touched[i];
                ownSums[t] += ownRank * (slots[c].Count - (t < own.FoldedSlots ? slots[c].Folded : 0));
                ownSums[c] += ownRank * (slots[t].Count - (c < own.FoldedSlots ? slots[t].Folded : 0));
            }
            ownRank += level;
            otherRank += 2 * change;
        }

        // This is above every difference, and with a control of zero it is above every ratio too.
        walk.Credit(otherRank, 4 * Outcomes.Largest, 0, orEqual: 0);
    }

    /// <summary>One ascending pass over a stratum's differences.</summary>
    private ref struct Walk(Stratum stratum, long[] sums)
    {
        private readonly ReadOnlySpan<Slot> _slots = stratum.Slots;
        private ReadOnlySpan<SlotPair> _rest = stratum.Differences.Pairs.AsSpan(0, stratum.Differences.Count);

        /// <summary>Adds a rank to the sums of each difference below the given one, and returns the pairs of patients passed.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public long Credit(long rank, long treated, long control, int orEqual)
        {
            var rest = _rest;
            var slots = _slots;
            var target = sums;
            var (i, passed) = (0, 0L);
            for (; i < rest.Length; i++)
            {
                var pair = rest[i];
                ref readonly Slot t = ref slots[pair.Treated], c = ref slots[pair.Control];
                if (!T.IsBelow(t.Value, c.Value, treated, control, orEqual))
                    break;
                long treatedCount = t.Folded, controlCount = c.Folded;
                target[pair.Treated] += rank * controlCount;
                target[pair.Control] += rank * treatedCount;
                passed += treatedCount * controlCount;
            }
            _rest = rest[i..];
            return passed;
        }
    }

    /// <summary>Pools small buffers only: the shared pool would keep a large one alive long after the batch.</summary>
    private static class Scratch
    {
        private const int LargestPooled = 1 << 20;

        public static SlotPair[] Rent(int length) =>
            length <= LargestPooled ? ArrayPool<SlotPair>.Shared.Rent(length) : GC.AllocateUninitializedArray<SlotPair>(length);

        public static void Return(SlotPair[] buffer)
        {
            if (buffer.Length <= LargestPooled)
                ArrayPool<SlotPair>.Shared.Return(buffer);
        }
    }
}
