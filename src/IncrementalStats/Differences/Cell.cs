namespace IncrementalStats;

/// <summary>One arm of one stratum at one moment: its distinct outcomes, ascending, and how many patients have each.</summary>
internal sealed class Cell(long[] values, int[] counts)
{
    public long[] Values => values;

    public int[] Counts => counts;

    public int Patients { get; } = counts.Sum();

    public static Cell Of(Slot[] slots, int[] order, int distinct)
    {
        var (values, counts, next) = (new long[distinct], new int[distinct], 0);
        foreach (var slot in order)
        {
            if (slots[slot].Count > 0)
                (values[next], counts[next++]) = (slots[slot].Value, slots[slot].Count);
        }
        return new Cell(values, counts);
    }

    public static Cell Pool(IReadOnlyList<Cell> cells)
    {
        if (cells.Count == 1)
            return cells[0];
        var (left, right) = (Pool([.. cells.Take(cells.Count / 2)]), Pool([.. cells.Skip(cells.Count / 2)]));
        var (values, counts) = (new List<long>(), new List<int>());
        for (int i = 0, j = 0; i < left.Values.Length || j < right.Values.Length;)
        {
            var a = i < left.Values.Length ? left.Values[i] : long.MaxValue;
            var b = j < right.Values.Length ? right.Values[j] : long.MaxValue;
            values.Add(Math.Min(a, b));
            counts.Add((a <= b ? left.Counts[i++] : 0) + (b <= a ? right.Counts[j++] : 0));
        }
        return new Cell([.. values], [.. counts]);
    }
}

/// <summary>Where a key falls among a stratum's differences.</summary>
/// <param name="DistinctPairs">Pairs of distinct outcomes whose key is lower.</param>
/// <param name="PatientPairs">Pairs of patients whose key is lower.</param>
/// <param name="KeyBelow">The highest of those keys.</param>
/// <param name="KeyAbove">The lowest of the other keys.</param>
internal readonly record struct Split(long DistinctPairs, long PatientPairs, long KeyBelow, long KeyAbove);

/// <summary>Both cells of a stratum at one moment.</summary>
internal sealed record StratumCells(int Stratum, Cell Treated, Cell Control)
{
    public long PatientPairs => (long)Treated.Patients * Control.Patients;

    public static StratumCells Of(Stratum stratum) => new(stratum.Index, stratum.Cell(Arm.Treated), stratum.Cell(Arm.Control));

    /// <summary>Walks the edge between the lower and higher differences, in time linear in the distinct outcomes.</summary>
    public Split SplitAt<T>(long key) where T : IContrast
    {
        var (treated, control, controlCounts) = (Treated.Values, Control.Values, Control.Counts);
        var (distinctPairs, patientPairs, keyBelow, keyAbove) = (0L, 0L, long.MinValue, long.MaxValue);
        long partners = Control.Patients;
        for (int i = 0, j = 0; i < treated.Length; i++)
        {
            for (; j < control.Length; partners -= controlCounts[j++])
            {
                var current = T.Key(treated[i], control[j]);
                if (current < key)
                {
                    keyBelow = Math.Max(keyBelow, current);
                    break;
                }
                keyAbove = Math.Min(keyAbove, current);
            }
            distinctPairs += control.Length - j;
            patientPairs += partners * Treated.Counts[i];
        }
        return new Split(distinctPairs, patientPairs, keyBelow, keyAbove);
    }
}
