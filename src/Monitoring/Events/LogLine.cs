namespace TrialMonitor.Monitoring;

/// <param name="Number">Counts from 1, blank lines included.</param>
internal readonly record struct LogLine(long Number, ReadOnlyMemory<byte> Bytes);
