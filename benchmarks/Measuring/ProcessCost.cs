namespace TrialMonitor.Benchmarks;

/// <summary>What a process took from its start to its exit.</summary>
/// <param name="ProcessorTime">Over all cores, as last read before the exit.</param>
/// <param name="PeakBytes">Of resident memory, as last read before the exit.</param>
internal sealed record ProcessCost(TimeSpan Time, TimeSpan ProcessorTime, long PeakBytes, string Output);
