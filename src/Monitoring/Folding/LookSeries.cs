namespace TrialMonitor.Monitoring;

/// <summary>One endpoint's looks: how many there have been, and at what count the next is due.</summary>
internal sealed class LookSeries
{
    private int countAtLastLook;
    private long? nextCount;

    public int Taken { get; private set; }

    /// <summary>Each scheduled count is reached once, even if retractions undo it.</summary>
    public bool IsDue(int count) => nextCount is { } due && count >= due;

    public void Reschedule(Schedule schedule, Endpoint endpoint, int count) =>
        nextCount = schedule.NextCountAfter(endpoint, Math.Max(countAtLastLook, count));

    /// <returns>The new look's number.</returns>
    public int Begin(Trigger trigger, Schedule schedule, Endpoint endpoint, int count)
    {
        if (trigger == Trigger.Patients)
        {
            countAtLastLook = count;
            Reschedule(schedule, endpoint, count);
        }

        Taken++;
        return Taken;
    }
}
