namespace TrialMonitor.Monitoring;

/// <summary>
/// Where the consumer puts a topic's messages. Its offsets rule: Kafka's own are only a copy for lag tools.
/// </summary>
internal interface IKafkaSink
{
    /// <summary>Remembers the first id that it is given for the topic.</summary>
    /// <returns>That first id.</returns>
    string AdoptTopic(string topicId);

    /// <summary>For each partition that was read before, the offset to go on from.</summary>
    IReadOnlyDictionary<int, long> NextOffsets();

    /// <summary>
    /// Stores the messages and the offsets together or not at all. It drops messages below a partition's stored offset,
    /// so a batch can be tried again, and a consumer that has lost its partition does no harm.
    /// </summary>
    void Append(KafkaBatch batch);
}
