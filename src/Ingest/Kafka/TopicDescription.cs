namespace TrialMonitor.Ingest;

/// <summary>What the brokers say of a topic.</summary>
/// <param name="Bounds">Of the partitions whose leaders answered.</param>
/// <param name="Trouble">Why the others are missing; null if none is.</param>
internal sealed record TopicDescription(int Partitions, IReadOnlyList<PartitionBounds> Bounds, string? Trouble)
{
    /// <returns>A sentence on the records that Kafka has deleted; null if it has deleted none.</returns>
    public string? DescribeDeleted(string topic)
    {
        var shortened = Bounds.Where(bounds => bounds.Start > 0).ToList();
        if (shortened.Count == 0)
            return null;
        var places = shortened.Select(bounds => $"partition {bounds.Partition} starts at offset {bounds.Start}");
        return $"Kafka has deleted the first {shortened.Sum(bounds => bounds.Start)} records of topic {topic} "
            + $"({string.Join(", ", places)}).";
    }
}
