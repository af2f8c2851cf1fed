namespace TrialMonitor.Monitoring;

/// <summary>That events may be gone from a topic without having been read. The message is blinded.</summary>
/// <param name="StopsIngest">False for records that were deleted before the first start.</param>
internal sealed record KafkaLoss(bool StopsIngest, string Message, DateTimeOffset NoticedAt);
