using TrialMonitor.Alerts;
using TrialMonitor.Live;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>
/// What limits a trial's monitor now. To the state that the fold derives it adds what only this replica sees: that
/// data have stopped coming in, or that a page is behind them.
/// </summary>
internal sealed class MonitorHealth(Store store, WatchStateReader states, CurrentConcerns concerns)
{
    private const string TellTheOperator = "If this lasts, tell the monitor’s operator.";

    private static readonly TimeSpan LongestQuietBacklog = TimeSpan.FromMinutes(1);

    public WatchState Of(Trial trial)
    {
        var state = states.Read(trial) ?? new WatchState([Stalled("The monitor has not yet read this trial.")], [], []);
        var ingest = concerns.All.Select(concern => StoppedIngest(concern, trial)).OfType<string>().Distinct();
        var isKnownToBeStuck = state.BlindSpots.Any(spot => spot.Cause == NoticeCause.Stalled);
        var reasons = isKnownToBeStuck ? ingest : ingest.Concat(Backlog(trial));
        return state with { BlindSpots = [.. reasons.Select(Stalled), .. state.BlindSpots] };
    }

    private static Limitation Stalled(string reason) => new(NoticeCause.Stalled, $"{reason} {TellTheOperator}");

    /// <summary>
    /// The operator's own messages name brokers and other trials, so a board gets these in their place.
    /// </summary>
    private static string? StoppedIngest(Concern concern, Trial trial) =>
        concern.Trouble switch
        {
            Trouble.KafkaUnreachable or Trouble.KafkaDataLoss => "The monitor has stopped reading its data feed.",
            Trouble.KafkaLag => "The monitor is far behind its data feed.",
            Trouble.Silence when Labels.Same(concern.Trial, trial.Name) =>
                "No data have arrived for longer than the operator expects.",
            _ => null,
        };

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
