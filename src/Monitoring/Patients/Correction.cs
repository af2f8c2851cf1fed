namespace TrialMonitor.Monitoring;

/// <param name="CameFirst">It found no value to replace, so the value that it corrects may still be on its way.</param>
internal readonly record struct Correction(DateTime? Time, bool CameFirst);
