namespace TrialMonitor.Monitoring;

/// <summary>One endpoint's looks: how many there have been, which of them count, and when the next is due.</summary>
internal sealed class LookSeries
{
    private const double LeastShareUndone = 0.05;
    private const int FewestUndone = 2;

    private readonly HashSet<int> voided = [];
    private int countAtLastLook;
    private int countAtClose;

    /// <summary>Scheduled counts up to this one are behind the trial.</summary>
    private int reached;

    public int Taken { get; private set; }

    /// <summary>The count at which the next look is due; null if the schedule holds no more.</summary>
    public long? NextCount { get; private set; }

    /// <summary>The number of the final look, while it stands.</summary>
    public int? FinalLook { get; private set; }

    /// <summary>The numbers of the looks that have not been voided.</summary>
    public IEnumerable<int> Standing => Enumerable.Range(1, Taken).Where(number => !voided.Contains(number));

    /// <summary>A smaller fall is a stray retraction, which is not worth a second look at the same count.</summary>
    public static double LeastFall(int count) => Math.Max(FewestUndone, LeastShareUndone * count);

    public bool IsDue(int count) => NextCount is { } due && count >= due;

    public void Reschedule(Schedule schedule, Endpoint endpoint, int count) =>
        NextCount = schedule.NextCountAfter(endpoint, Math.Max(reached, count));

    /// <summary>Makes scheduled counts due again once retractions have undone them.</summary>
    public void FallBack(Schedule schedule, Endpoint endpoint, int count)
    {
        var undone = Math.Max(countAtLastLook, reached) - count;
        if (undone >= LeastFall(countAtLastLook))
            StartOver(schedule, endpoint, count);
    }

    /// <summary>Makes the next scheduled count due, whether or not it was reached before.</summary>
    public void StartOver(Schedule schedule, Endpoint endpoint, int count)
    {
        reached = Math.Min(reached, count);
        if (!IsDue(count))
            NextCount = schedule.NextCountAfter(endpoint, count);
    }

    /// <returns>The new look's number.</returns>
    public int Begin(Trigger trigger, Schedule schedule, Endpoint endpoint, int count)
    {
        if (trigger is Trigger.Patients or Trigger.Events)
        {
            countAtLastLook = count;
            reached = count;
            Reschedule(schedule, endpoint, count);
        }

        Taken++;
        if (trigger == Trigger.Close)
        {
            FinalLook = Taken;
            countAtClose = count;
        }

        return Taken;
    }

    /// <summary>Makes a look due if a scheduled count was passed while the trial was closed.</summary>
    public void Reopen(Schedule schedule, Endpoint endpoint, int count)
    {
        if (schedule.NextCountAfter(endpoint, countAtClose) is { } missed && missed <= count)
            NextCount = missed;
    }

    public void Void(IEnumerable<int> looks)
    {
        voided.UnionWith(looks);
        if (FinalLook is { } final && voided.Contains(final))
            FinalLook = null;
    }
}
