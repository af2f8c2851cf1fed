namespace TrialMonitor.Benchmarks;

/// <summary>What a process took from its start to its exit. The peak is of resident memory.</summary>
internal sealed record Finished(TimeSpan Time, long PeakBytes, string Output);
