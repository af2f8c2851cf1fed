namespace TrialMonitor.Monitoring;

/// <summary>Something that the statistician must act on, such as an analysis that passed the memory limit.</summary>
internal sealed record Notice(
    string Id,
    string Trial,
    string Endpoint,
    string Subgroup,
    string Treatment,
    int Look,
    string Message
) : Finding;
