namespace TrialMonitor.Monitoring;

/// <summary>Where reading a partition goes on.</summary>
/// <param name="LastMessage">The last message before <paramref name="Offset"/>, if its epoch is known.</param>
internal readonly record struct PartitionPosition(long Offset, MessageMark? LastMessage = null);
