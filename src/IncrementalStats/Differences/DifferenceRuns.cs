namespace IncrementalStats;

/// <summary>
/// A set of differences, as ascending runs: one treated outcome against control outcomes in descending order.
/// The range of keys is cut into slabs that each fit the processor's cache, to be sorted one at a time.
/// </summary>
internal sealed class DifferenceRuns<T>
    where T : IContrast
{
    private const int SamplesPerSlab = 8;

    /// <param name="slots">What the slot numbers refer to.</param>
    /// <param name="grids">The differences.</param>
    public DifferenceRuns(ReadOnlySpan<Slot> slots, SlotGrid[] grids)
    {
        grids = Array.FindAll(grids, grid => grid.Treated.Length > 0 && grid.Control.Length > 0);
        Runs = new Run[grids.Sum(grid => grid.Treated.Length)];
        Controls = new ControlSlot[grids.Sum(grid => grid.Control.Length)];
        var run = 0;
        var end = 0;
        foreach (var (treated, control) in grids)
        {
            var start = end;
            for (var j = control.Length - 1; j >= 0; j--)
                Controls[end++] = new ControlSlot(slots[control[j]].Value, control[j]);
            foreach (var slot in treated)
                Runs[run++] = new Run(slots[slot].Value, slot, start, end);
            Count += (long)treated.Length * control.Length;
        }
        SlabSize = (int)Math.Min(Count, Math.Clamp(8L * Runs.Length, 1 << 14, 1 << 20));
        Cuts = Count == 0 ? [0] : ChooseCuts((int)(Count / SlabSize));
    }

    public Run[] Runs { get; }

    public ControlSlot[] Controls { get; }

    public long Count { get; }

    /// <summary>The number of differences that a slab is meant to hold.</summary>
    public int SlabSize { get; }

    /// <summary>Slab i holds the keys from cut i up to, but not including, cut i + 1.</summary>
    public long[] Cuts { get; }

    public int Slabs => Cuts.Length - 1;

    /// <summary>The position in <see cref="Controls"/> at which each run reaches a key.</summary>
    public int[] Seek(long key) => Array.ConvertAll(Runs, run => key == Cuts[0] ? run.Start : Seek(run, key));

    private int Seek(Run run, long key)
    {
        var low = run.Start;
        var high = run.End;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (T.Key(run.Value, Controls[middle].Value) < key)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    /// <summary>Takes quantiles of an even sample. A poor cut costs time and cannot change a result.</summary>
    private long[] ChooseCuts(int slabs)
    {
        const double GoldenRatio = 0.6180339887498949;
        var sample = new List<long>();
        var lowest = long.MaxValue;
        var highest = long.MinValue;
        var untilNext = 0L;
        foreach (var run in Runs)
        {
            lowest = Math.Min(lowest, T.Key(run.Value, Controls[run.Start].Value));
            highest = Math.Max(highest, T.Key(run.Value, Controls[run.End - 1].Value));
            var length = run.End - run.Start;
            untilNext -= length;
            while (untilNext < 0)
            {
                var position = run.Start + (int)(sample.Count * GoldenRatio % 1 * length);
                sample.Add(T.Key(run.Value, Controls[position].Value));
                untilNext += Math.Max(1, SlabSize / SamplesPerSlab);
            }
        }
        sample.Sort();
        var cuts = new List<long> { lowest };
        for (var slab = 1; slab < slabs; slab++)
        {
            var cut = sample[(int)((long)slab * sample.Count / slabs)];
            if (cut > cuts[^1])
                cuts.Add(cut);
        }
        cuts.Add(highest + 1);
        return cuts.ToArray();
    }

    public readonly record struct ControlSlot(long Value, int Slot);

    public readonly record struct Run(long Value, int Slot, int Start, int End);
}
