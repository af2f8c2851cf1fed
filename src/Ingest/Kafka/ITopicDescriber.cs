namespace TrialMonitor.Ingest;

/// <summary>What the brokers know of one topic.</summary>
internal interface ITopicDescriber : IDisposable
{
    /// <returns>Null if the topic does not exist.</returns>
    /// <exception cref="IOException">No broker answered, or the brokers refused.</exception>
    int? CountPartitions();

    /// <summary>The id changes when a topic is deleted and made again.</summary>
    /// <returns>Null if the brokers do not say, as before Kafka 2.8.</returns>
    Task<string?> FindIdAsync();
}
