using System.Buffers;
using System.Runtime.CompilerServices;

namespace IncrementalStats;

/// <summary>
/// Folds a batch of changes into the sign sums, one stratum at a time. Only the differences that the batch touched are
/// sorted. One pass over each other stratum then corrects both strata's sums. A removal is an addition with a negative
/// weight.
/// </summary>
internal static class BatchUpdate<T>
    where T : IContrast
{
    /// <summary>Roughly the nanoseconds of one core, to weigh against <see cref="Rebuild{T}.Cost"/>.</summary>
    public static double Cost(Stratum[] strata)
    {
        var held = strata.Sum(stratum => stratum.SlotPairs);
        return strata
            .Where(stratum => stratum.HasChanged)
            .Sum(stratum =>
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
                    own.Differences.MergeNew<T>(touched.AsSpan(0, count), own);
                else
                    Correct(own, own.SignSums[o], touched.AsSpan(0, count), strata[o], strata[o].SignSums[s]);
            });
            own.MarkFolded();
            ArrayPool<SlotPair>.Shared.Return(touched);
        }
    }

    private static (SlotPair[] Pairs, int Count) SortTouched(Stratum stratum)
    {
        var treated = stratum.Order(Arm.Treated);
        var control = stratum.Order(Arm.Control);
        var slots = stratum.Slots.ToArray();
        var runs = new DifferenceRuns<T>(
            slots,
            [
                (Array.FindAll(treated, stratum.IsTouched), control),
                (Array.FindAll(treated, slot => !stratum.IsTouched(slot)), Array.FindAll(control, stratum.IsTouched)),
            ]
        );
        var pairs = ArrayPool<SlotPair>.Shared.Rent((int)runs.Count);
        var count = 0;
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
    private static void Correct(
        Stratum own,
        long[] ownSums,
        ReadOnlySpan<SlotPair> touched,
        Stratum other,
        long[] otherSums
    )
    {
        var slots = own.Slots;
        var walk = new DifferenceWalk<T>(other, otherSums);

        // Each rank is (weight below) − (weight above): the other's among the changes, and the changes' among the
        // other's pairs.
        var otherRank = own.FoldedPatientPairs - own.PatientPairs;
        var ownRank = -other.FoldedPatientPairs;
        for (int i = 0, end = 0; i < touched.Length; )
        {
            var treated = slots[touched[i].Treated].Value;
            var control = slots[touched[i].Control].Value;
            var change = 0L;
            for (; end < touched.Length; end++)
            {
                var t = slots[touched[end].Treated];
                var c = slots[touched[end].Control];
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
}
