namespace IncrementalStats;

/// <summary>
/// One arm of one block at one moment: its distinct outcomes, ascending, and how many patients have each.
/// </summary>
internal sealed class Cell(long[] values, int[] counts)
{
    private Moments? _plainMoments;

    public long[] Values => values;

    public int[] Counts => counts;

    public int Patients { get; } = Total(counts);

    /// <summary>Kept because a look needs them three times.</summary>
    public Moments PlainMoments => _plainMoments ??= Moments.Compute(this, Scale.Additive);

    public static Cell Of(Slot[] slots, int[] ascending)
    {
        var values = new long[ascending.Length];
        var counts = new int[ascending.Length];
        for (var i = 0; i < ascending.Length; i++)
        {
            values[i] = slots[ascending[i]].Value;
            counts[i] = slots[ascending[i]].Count;
        }
        return new Cell(values, counts);
    }

    public static Cell Pool(ReadOnlySpan<Cell> cells)
    {
        if (cells.Length == 1)
            return cells[0];
        var left = Pool(cells[..(cells.Length / 2)]);
        var right = Pool(cells[(cells.Length / 2)..]);
        var values = new long[left.Values.Length + right.Values.Length];
        var counts = new int[values.Length];
        var next = 0;
        for (int i = 0, j = 0; i < left.Values.Length || j < right.Values.Length; next++)
        {
            var a = i < left.Values.Length ? left.Values[i] : long.MaxValue;
            var b = j < right.Values.Length ? right.Values[j] : long.MaxValue;
            values[next] = Math.Min(a, b);
            if (a <= b)
                counts[next] += left.Counts[i++];
            if (b <= a)
                counts[next] += right.Counts[j++];
        }
        return new Cell(values[..next], counts[..next]);
    }

    private static int Total(int[] counts)
    {
        var total = 0;
        foreach (var count in counts)
            total += count;
        return total;
    }
}
