namespace TrialMonitor.Live;

/// <summary>
/// Says whether a trial's monitor could raise an alert now. The fold derives that, and this adds what a fold cannot
/// know: that it is not running, or that its alerts are not sent. The answer is closed data.
/// </summary>
internal sealed class WatchStateReader(Store store, bool isRehearsal)
{
    /// <summary>An entry or a cron look that has waited this long shows that the fold is stuck.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(5);

    private static readonly Limitation Rehearsal = new(
        NoticeCause.Rehearsal,
        "The monitor is running as a drill, so it sends no alert.",
        "It does not read Kafka either. Have the operator start it without --rehearsal."
    );

    /// <returns>Null until the fold has reached a plan.</returns>
    public WatchState? Read(Trial trial)
    {
        var state = store.Folds.State(trial).WatchState;
        if (isRehearsal && state is not null)
            state = state with { BlindSpots = [Rehearsal, .. state.BlindSpots] };
        if (WaitingSince(trial) is not { } since || store.Database.Time.GetUtcNow() - since < LongestWait)
            return state;

        var stalled = new Limitation(
            NoticeCause.Stalled,
            $"The monitor has not analysed what fell due at {Times.Show(since)}, nor anything since. "
                + "Ask the service's operator to look at it."
        );
        state ??= new WatchState([], [], []);
        return state with { BlindSpots = [stalled, .. state.BlindSpots] };
    }

    private DateTimeOffset? WaitingSince(Trial trial)
    {
        var progress = store.Folds.Progress(trial);
        var oldestEntry = store.Database.Read(sql => JournalStore.RecordedAt(sql, trial, progress.Folded + 1));
        return new[] { oldestEntry, progress.NextCron }.Min();
    }
}
