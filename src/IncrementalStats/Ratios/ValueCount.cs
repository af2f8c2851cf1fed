namespace IncrementalStats;

/// <summary>How many patients of each arm have one value.</summary>
internal readonly record struct ValueCount(long Value, int Treated, int Control)
{
    public int Patients => Treated + Control;

    public int this[Arm arm] => arm == Arm.Treated ? Treated : Control;

    /// <summary>Sums two ascending lists, and drops the values that nobody has.</summary>
    public static ValueCount[] Merge(ReadOnlySpan<ValueCount> left, ReadOnlySpan<ValueCount> right)
    {
        var merged = new ValueCount[left.Length + right.Length];
        var length = 0;
        for (int i = 0, j = 0; i < left.Length || j < right.Length; )
        {
            var takesLeft = j == right.Length || (i < left.Length && left[i].Value <= right[j].Value);
            var next = takesLeft ? left[i++] : right[j++];
            if (length > 0 && merged[length - 1].Value == next.Value)
            {
                length--;
                next = next.Plus(merged[length]);
            }
            if (next.Treated != 0 || next.Control != 0)
                merged[length++] = next;
        }
        return length == merged.Length ? merged : merged[..length];
    }

    /// <summary>Sums any number of ascending lists.</summary>
    public static ValueCount[] Pool(ReadOnlySpan<ValueCount[]> lists) =>
        lists.Length switch
        {
            0 => [],
            1 => lists[0],
            _ => Merge(Pool(lists[..(lists.Length / 2)]), Pool(lists[(lists.Length / 2)..])),
        };

    public static int Total(ReadOnlySpan<ValueCount> counts, Arm arm)
    {
        var total = 0;
        foreach (var count in counts)
            total += count[arm];
        return total;
    }

    public ValueCount Plus(ValueCount other) => new(Value, Treated + other.Treated, Control + other.Control);
}
