namespace TrialMonitor.Monitoring;

/// <summary>The word that a patient was entered in error.</summary>
/// <param name="Time">The latest that it was dated; null if it was ever sent undated.</param>
internal sealed record Retraction(DateTime? Time);
