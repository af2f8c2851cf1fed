namespace IncrementalStats;

/// <summary>One distinct outcome of one arm.</summary>
internal struct Slot
{
    public long Value;

    /// <summary>The patients who have this outcome now.</summary>
    public int Count;

    /// <summary>The patients that the sign sums account for.</summary>
    public int Folded;
}
