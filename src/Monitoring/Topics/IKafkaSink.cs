namespace TrialMonitor.Monitoring;

/// <summary>
/// Where the consumer puts a topic's messages. Its offsets rule: Kafka's own are only a copy for lag tools.
/// </summary>
internal interface IKafkaSink
{
    /// <summary>Remembers the first id that it is given for the topic.</summary>
    /// <returns>That first id.</returns>
    string AdoptTopic(string topicId);

    /// <summary>For each partition that was begun, where to go on from.</summary>
    IReadOnlyDictionary<int, PartitionPosition> Positions();

    /// <summary>Stores where a first reading of the topic starts, unless another replica has just done so.</summary>
    /// <param name="loss">What had been deleted from the topic by then, if anything.</param>
    void Begin(IReadOnlyDictionary<int, long> offsets, KafkaLoss? loss);

    /// <summary>
    /// Stores the messages and the offsets together or not at all. It drops messages below a partition's stored offset,
    /// so a batch can be tried again, and a consumer that has lost its partition does no harm.
    /// </summary>
    /// <returns>False if the batch starts past a stored offset, as after a failover. Nothing is stored then.</returns>
    bool Append(KafkaBatch batch);

    /// <summary>Keeps the first loss of its kind.</summary>
    void Record(KafkaLoss loss);

    IReadOnlyList<KafkaLoss> Losses();
}
