namespace TrialMonitor.Monitoring;

/// <summary>
/// Something that befell the service and that the statistician must know of. The fold reports it as a notice.
/// </summary>
internal sealed record Incident(NoticeCause Cause, string Message);
