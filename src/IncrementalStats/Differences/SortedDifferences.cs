namespace IncrementalStats;

/// <summary>A difference, named by the slots of the two outcomes that make it. Its value is cheaper to recompute than to store.</summary>
internal readonly record struct SlotPair(int Treated, int Control);

/// <summary>Every difference of one stratum, ascending.</summary>
internal sealed class SortedDifferences
{
    public const int BytesEach = 8;
    public const int Longest = 2_000_000_000;

    private SlotPair[] _pairs = [];

    public int Count { get; private set; }

    public long Bytes => (long)_pairs.Length * BytesEach;

    /// <summary>The first <see cref="Count"/> items are in use.</summary>
    public SlotPair[] Pairs => _pairs;

    /// <summary>Makes room for differences that the caller will write.</summary>
    public void Reset(int count)
    {
        if (count > _pairs.Length || count < _pairs.Length / 2)
        {
            _pairs = [];
            _pairs = Allocate(count);
        }
        Count = count;
    }

    /// <summary>Merges in ascending differences, in place and from the top, so that each old one moves once.</summary>
    public void Merge<T>(ReadOnlySpan<SlotPair> added, ReadOnlySpan<Slot> slots) where T : IContrast
    {
        if (added.IsEmpty)
            return;
        var source = _pairs;
        var target = Count + added.Length <= source.Length ? source : Allocate(Count + added.Length);
        var stride = 1 + (int)Math.Sqrt(Count / added.Length);
        var end = Count;
        for (var i = added.Length - 1; i >= 0; i--)
        {
            var (treated, control) = (slots[added[i].Treated].Value, slots[added[i].Control].Value);
            var start = end;
            while (start >= stride && IsAbove(source[start - stride], slots))
                start -= stride;
            while (start > 0 && IsAbove(source[start - 1], slots))
                start--;
            source.AsSpan(start..end).CopyTo(target.AsSpan(start + i + 1));
            target[start + i] = added[i];
            end = start;

            bool IsAbove(SlotPair pair, ReadOnlySpan<Slot> slots) =>
                T.IsBelow(treated, control, slots[pair.Treated].Value, slots[pair.Control].Value);
        }
        if (target != source)
            source.AsSpan(0, end).CopyTo(target);
        (_pairs, Count) = (target, Count + added.Length);
    }

    private static SlotPair[] Allocate(int count) => GC.AllocateUninitializedArray<SlotPair>((int)Math.Min(count + count / 8L, Longest));
}
