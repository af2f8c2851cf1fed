namespace TrialMonitor.Monitoring;

/// <summary>Input that changed nothing, kept whole.</summary>
/// <param name="Line">Its line in a file, or its position in a journal.</param>
/// <param name="Reason">It quotes no arm and no value, so that it is safe to show the sender.</param>
/// <param name="Event">The input as text, which does hold arms and outcomes.</param>
internal sealed record Rejection(long Line, string Reason, string Event) : Finding;
