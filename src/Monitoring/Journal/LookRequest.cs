namespace TrialMonitor.Monitoring;

/// <summary>A look at every endpoint that the clock or a person asked for. Looks by patient count need none.</summary>
/// <param name="Due">
/// When a cron look was due. The fold takes each such time once, however often it is journalled.
/// </param>
internal sealed record LookRequest(Trigger Trigger, DateTimeOffset? Due = null);
