using System.Buffers;
using System.Runtime.CompilerServices;

namespace IncrementalStats;

/// <summary>
/// Folds a batch of changes into the sign sums, one block at a time. Only the differences that the batch touched are
/// sorted. One pass over each block of the other strata then corrects both blocks' sums. A removal is an addition with
/// a negative weight.
/// </summary>
internal static class BatchUpdate<T>
    where T : IContrast
{
    public static void Run(Ranking ranking)
    {
        var blocks = ranking.Blocks;
        var workers = Workers.For(blocks.Sum(block => block.SlotPairs));
        foreach (var (s, own) in blocks.Index().Where(item => item.Item.HasChanged))
        {
            own.MakeRoomForNewSlots();
            var (touched, count) = SortTouched(own);
            Workers.Run(workers, blocks.Length, job =>
            {
                var o = (s + 1 + job) % blocks.Length;
                if (o == s)
                    own.Differences.MergeNew<T>(touched.AsSpan(0, count), own);
                else if (ranking.StratumOf[o] != ranking.StratumOf[s])
                    Correct(own, own.SignSums[o], touched.AsSpan(0, count), blocks[o], blocks[o].SignSums[s]);
            });
            own.MarkFolded();
            ArrayPool<SlotPair>.Shared.Return(touched);
        }
    }

    private static (SlotPair[] Pairs, int Count) SortTouched(Block block)
    {
        var treated = block.Order(Arm.Treated);
        var control = block.Order(Arm.Control);
        var slots = block.Slots.ToArray();
        var runs = new DifferenceRuns<T>(
            slots,
            [
                new(Array.FindAll(treated, block.IsTouched), control),
                new(Array.FindAll(treated, slot => !block.IsTouched(slot)), Array.FindAll(control, block.IsTouched)),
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
        Block own,
        long[] ownSums,
        ReadOnlySpan<SlotPair> touched,
        Block other,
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
