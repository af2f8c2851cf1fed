namespace TrialMonitor.Alerts;

/// <param name="HasPlan">Without one, its events are kept and nothing is tested.</param>
/// <param name="Journalled">Entries in its journal.</param>
/// <param name="Folded">Entries that the monitor has taken into account.</param>
/// <param name="RejectedLately">Events rejected in the last day, counted at least as far as a rise.</param>
internal sealed record TrialVitals(
    string Trial,
    bool HasPlan,
    bool Closed,
    long Journalled,
    long Folded,
    DateTimeOffset? LastEventAt,
    DateTimeOffset? NextCron,
    long RejectedLately
);
