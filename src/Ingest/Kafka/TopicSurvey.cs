namespace TrialMonitor.Ingest;

/// <summary>The topic as the brokers have it, set beside the store's offsets.</summary>
/// <param name="Partitions">How many may be read: none until the topic is found and the store has its start.</param>
/// <param name="Progress">Of the partitions whose leaders answered.</param>
/// <param name="Trouble">Why some or all are missing from that.</param>
internal sealed record TopicSurvey(int Partitions, IReadOnlyList<PartitionProgress> Progress, string? Trouble)
{
    public static TopicSurvey Failed(string trouble) => new(0, [], trouble);
}
