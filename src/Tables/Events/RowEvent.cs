namespace TrialMonitor.Tables;

/// <summary>An event, and the line of the table that gave it.</summary>
internal sealed record RowEvent(long Line, TrialEvent Event)
{
    /// <summary>
    /// Where the event stands in time: at its own time, unless it is an undated enrolment. Null is last.
    /// </summary>
    public DateTimeOffset? CountsAt { get; init; } = Event.Time;
}
