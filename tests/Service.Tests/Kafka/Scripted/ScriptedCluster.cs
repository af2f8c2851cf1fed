using Confluent.Kafka;

namespace TrialMonitor.Tests;

/// <summary>What a <see cref="ScriptedBroker"/> holds and allows: one topic, and groups of one member.</summary>
internal sealed class ScriptedCluster
{
    public List<ScriptedPartition> Partitions { get; } = [];

    public Guid TopicId { get; set; } = Guid.NewGuid();

    /// <summary>The right to Describe the topic is always given.</summary>
    public bool MayReadTopic { get; set; } = true;

    public bool MayReadGroup { get; set; } = true;

    /// <summary>The groups that clients have asked about.</summary>
    public HashSet<string> Groups { get; } = [];

    /// <summary>Runs once, after the last question of a survey: where the partitions start.</summary>
    public Action? AfterSurvey { get; set; }

    public ErrorCode GroupError => MayReadGroup ? ErrorCode.NoError : ErrorCode.GroupAuthorizationFailed;

    public ScriptedPartition this[int partition] => Partitions[partition];
}
