namespace IncrementalStats;

/// <summary>
/// One arm of one stratum at one moment: its distinct outcomes, ascending, and how many patients have each.
/// </summary>
internal sealed class Cell(long[] values, int[] counts)
{
    public long[] Values => values;

    public int[] Counts => counts;

    public int Patients { get; } = counts.Sum();

    public static Cell Of(Slot[] slots, int[] order, int distinct)
    {
        var values = new long[distinct];
        var counts = new int[distinct];
        var next = 0;
        foreach (var slot in order)
        {
            if (slots[slot].Count > 0)
            {
                values[next] = slots[slot].Value;
                counts[next] = slots[slot].Count;
                next++;
            }
        }
        return new Cell(values, counts);
    }

    public static Cell Pool(IReadOnlyList<Cell> cells)
    {
        if (cells.Count == 1)
            return cells[0];
        var left = Pool([.. cells.Take(cells.Count / 2)]);
        var right = Pool([.. cells.Skip(cells.Count / 2)]);
        var values = new List<long>();
        var counts = new List<int>();
        for (int i = 0, j = 0; i < left.Values.Length || j < right.Values.Length; )
        {
            var a = i < left.Values.Length ? left.Values[i] : long.MaxValue;
            var b = j < right.Values.Length ? right.Values[j] : long.MaxValue;
            var count = 0;
            if (a <= b)
                count += left.Counts[i++];
            if (b <= a)
                count += right.Counts[j++];
            values.Add(Math.Min(a, b));
            counts.Add(count);
        }
        return new Cell([.. values], [.. counts]);
    }
}
