namespace TrialMonitor.Monitoring;

/// <summary>
/// Identifies a message in its partition. A log that was truncated and has grown again has the same offsets, but what
/// they hold was written by a later leader.
/// </summary>
internal readonly record struct MessageMark(long Offset, int LeaderEpoch);
