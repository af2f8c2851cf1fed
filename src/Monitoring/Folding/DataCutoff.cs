namespace TrialMonitor.Monitoring;

/// <summary>
/// Keeps the trial's cut-off, which is the latest time of any accepted event. The first rules accepted any time,
/// however far ahead, so it also keeps what the cut-off would be without those.
/// </summary>
internal sealed class DataCutoff(TrialContext trial)
{
    private readonly List<DateTimeOffset> farAhead = [];
    private DateTimeOffset? credible;

    public void Include(DateTimeOffset? time, DateTimeOffset? receivedAt)
    {
        trial.Cutoff = Times.Later(trial.Cutoff, time);
        if (trial.Rules > RulesVersion.First || time is not { } dated)
            return;
        if (Times.IsBefore(trial.LatestCredible(receivedAt), time))
            farAhead.Add(dated);
        else
            credible = Times.Later(credible, time);
    }

    /// <summary>Moves the cut-off back from the times that still lie too far ahead.</summary>
    /// <returns>The cut-off that was given up; null if it did not move.</returns>
    public DateTimeOffset? DropStrayTimes(DateTimeOffset now)
    {
        var old = trial.Cutoff;
        foreach (var time in farAhead.Where(time => !Times.IsBefore(trial.LatestCredible(now), time)))
            credible = Times.Later(credible, time);
        farAhead.Clear();
        trial.Cutoff = credible;
        return old == credible ? null : old;
    }
}
