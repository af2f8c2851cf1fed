namespace IncrementalStats;

/// <summary>The patients and the events in the two arms of a block.</summary>
internal readonly record struct TwoByTwo(int Treated, int Control, int TreatedEvents, int ControlEvents)
{
    public int Patients => Treated + Control;

    public int Events => TreatedEvents + ControlEvents;

    /// <param name="counts">At most two values, ascending.</param>
    /// <param name="eventValue">The higher of the outcome's values, which these patients may all lack.</param>
    public static TwoByTwo Of(ValueCount[] counts, long? eventValue)
    {
        var events = counts.Length > 0 && counts[^1].Value == eventValue ? counts[^1] : default;
        return new TwoByTwo(
            ValueCount.Total(counts, Arm.Treated),
            ValueCount.Total(counts, Arm.Control),
            events.Treated,
            events.Control
        );
    }
}
