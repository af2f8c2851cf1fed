namespace TrialMonitor.Monitoring;

/// <summary>Looks at one endpoint that stay on record and no longer count.</summary>
internal sealed record VoidedLooks(string Endpoint, IReadOnlyList<int> Looks, string Reason);
