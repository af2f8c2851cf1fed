using TrialMonitor.Live;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>
/// What limits a trial's monitor now. To the state that the fold derives it adds what only this replica sees: that
/// data have stopped coming in, or that a page is behind them.
/// </summary>
internal sealed class MonitorHealth(Store store, WatchStateReader states)
{
    private const string TellTheOperator = "If this lasts, tell the monitor’s operator.";

    private static readonly TimeSpan LongestQuietBacklog = TimeSpan.FromMinutes(1);

    public WatchState Of(Trial trial)
    {
        var state = states.Read(trial) ?? new WatchState([Stalled("The monitor has not yet read this trial.")], [], []);
        var isKnownToBeStuck = state.BlindSpots.Any(spot => spot.Cause == NoticeCause.Stalled);
        var reasons = isKnownToBeStuck ? [] : Backlog(trial);
        return state with { BlindSpots = [.. reasons.Select(Stalled), .. state.BlindSpots] };
    }

    private static Limitation Stalled(string reason) => new(NoticeCause.Stalled, $"{reason} {TellTheOperator}");

    /// <summary>Data that arrive look fresh even while nothing is testing them.</summary>
    private IEnumerable<string> Backlog(Trial trial)
    {
        if (store.Folds.Progress(trial) is not { Lag: > 0, FoldedAt: { } foldedAt } progress)
            yield break;
        var entries = Prose.Count(progress.Lag, "journal entry", "journal entries");
        if (store.Database.Time.GetUtcNow() - foldedAt > LongestQuietBacklog)
            yield return $"The results do not yet include {entries}.";
    }
}
