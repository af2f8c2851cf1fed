using Confluent.Kafka;

namespace TrialMonitor.Tests;

/// <summary>
/// Answers one request, in the one version of it that is offered, as Kafka's protocol guide lays it out.
/// </summary>
internal sealed class ScriptedAnswers(ScriptedCluster cluster, int[] ports, WireReader request, WireWriter reply)
{
    public const int FetchKey = 1;

    private const string Topic = ScriptedBroker.Topic;
    private const string Member = "member";
    private const int NoThrottle = 0;

    /// <summary>
    /// librdkafka reads record batches only from a broker that also offers Produce, so that is listed too.
    /// </summary>
    private static readonly (int Key, int Version, Action<ScriptedAnswers> Answer)[] Offered =
    [
        (0, 3, _ => throw new NotSupportedException("The scripted broker takes no Produce request.")),
        (FetchKey, 11, answers => answers.Fetch()),
        (2, 5, answers => answers.ListOffsets()),
        (3, 12, answers => answers.Metadata()),
        (8, 2, answers => answers.OffsetCommit()),
        (9, 1, _ => throw new NotSupportedException("The store's offsets rule, so Kafka's are never fetched.")),
        (10, 0, answers => answers.FindCoordinator()),
        (11, 0, answers => answers.JoinGroup()),
        (12, 0, answers => answers.Acknowledge()),
        (13, 0, answers => answers.Acknowledge()),
        (14, 0, answers => answers.SyncGroup()),
        (18, 3, answers => answers.ApiVersions()),
        (23, 2, answers => answers.OffsetForLeaderEpoch()),
    ];

    public void Answer(int key) => Offered.Single(api => api.Key == key).Answer(this);

    private void ApiVersions()
    {
        reply.Error(ErrorCode.NoError).CompactCount(Offered.Length);
        foreach (var api in Offered)
            reply.Int16(api.Key).Int16(0).Int16(api.Version).NoTags();
        reply.Int32(NoThrottle).NoTags();
    }

    private void Metadata()
    {
        reply.NoTags().Int32(NoThrottle).CompactCount(ports.Length);
        foreach (var (id, port) in ports.Index())
            reply.Int32(id).CompactString("127.0.0.1").Int32(port).CompactString("rack").NoTags();
        reply.CompactString("cluster").Int32(ScriptedBroker.Working);

        reply.CompactCount(1).Error(ErrorCode.NoError).CompactString(Topic).Raw(cluster.TopicId.ToByteArray()).Int8(0);
        reply.CompactCount(cluster.Partitions.Count);
        foreach (var (index, partition) in cluster.Partitions.Index())
        {
            reply.Error(partition.Leader < 0 ? ErrorCode.LeaderNotAvailable : ErrorCode.NoError);
            reply.Int32(index).Int32(partition.Leader).Int32(partition.Epoch);
            reply.CompactCount(1).Int32(Math.Max(0, partition.Leader)); // Replicas.
            if (partition.Leader < 0)
                reply.CompactCount(0); // None is in sync.
            else
                reply.CompactCount(1).Int32(partition.Leader);
            reply.CompactCount(0).NoTags(); // Offline replicas.
        }

        reply.Int32(int.MinValue).NoTags().NoTags(); // Authorized operations are not given.
    }

    private void ListOffsets()
    {
        const long Earliest = -2;
        request.Skip(4); // Replica id.
        var readsCommitted = request.ReadInt8() == 1;
        var asked = request.ReadPartitions(() =>
            (Index: request.ReadInt32(), Epoch: request.ReadInt32(), Time: request.ReadInt64())
        );
        reply.Int32(NoThrottle).Int32(1).String(Topic).Int32(asked.Count);
        foreach (var (index, _, time) in asked)
        {
            var partition = cluster[index];
            var end = readsCommitted ? partition.ReadableEnd : partition.End;
            reply.Int32(index).Error(LeaderError(partition, knownEpoch: -1));
            reply.Int64(-1).Int64(time == Earliest ? partition.Start : end).Int32(partition.Epoch);
        }

        if (!asked.Exists(partition => partition.Time == Earliest))
            return;
        cluster.AfterSurvey?.Invoke();
        cluster.AfterSurvey = null;
    }

    private void Fetch()
    {
        request.Skip(25); // Replica id, waits and sizes, isolation level, session.
        var asked = request.ReadPartitions(() =>
        {
            var place = (Index: request.ReadInt32(), Epoch: request.ReadInt32(), Offset: (int)request.ReadInt64());
            request.Skip(12); // Log start and size.
            return place;
        });
        reply.Int32(NoThrottle).Error(ErrorCode.NoError).Int32(0).Int32(1).String(Topic).Int32(asked.Count);
        foreach (var (index, epoch, offset) in asked)
        {
            var partition = cluster[index];
            partition.BeforeFetch?.Invoke(offset);
            var error = FetchError(partition, epoch, offset);
            reply.Int32(index).Error(error);
            if (error == ErrorCode.NoError)
                reply.Int64(partition.End).Int64(partition.ReadableEnd).Int64(partition.Start);
            else
                reply.Int64(-1).Int64(-1).Int64(-1);
            reply.Int32(0).Int32(-1); // No aborted transactions, and no preferred replica.
            reply.Bytes(error == ErrorCode.NoError ? partition.ReadFrom(offset) : []);
            partition.AfterFetch?.Invoke(offset);
        }
    }

    private ErrorCode FetchError(ScriptedPartition partition, int knownEpoch, int offset)
    {
        if (!cluster.MayReadTopic)
            return ErrorCode.TopicAuthorizationFailed;
        var error = LeaderError(partition, knownEpoch);
        var isOutOfRange = offset < partition.Start || offset > partition.End;
        return error == ErrorCode.NoError && isOutOfRange ? ErrorCode.OffsetOutOfRange : error;
    }

    private static ErrorCode LeaderError(ScriptedPartition partition, int knownEpoch)
    {
        if (partition.Leader != ScriptedBroker.Working)
            return ErrorCode.NotLeaderForPartition;
        return knownEpoch >= 0 && knownEpoch < partition.Epoch ? ErrorCode.FencedLeaderEpoch : ErrorCode.NoError;
    }

    private void OffsetForLeaderEpoch()
    {
        var asked = request.ReadPartitions(() =>
            (Index: request.ReadInt32(), Known: request.ReadInt32(), Epoch: request.ReadInt32())
        );
        reply.Int32(NoThrottle).Int32(1).String(Topic).Int32(asked.Count);
        foreach (var (index, known, epoch) in asked)
            reply
                .Error(LeaderError(cluster[index], known))
                .Int32(index)
                .Int32(epoch)
                .Int64(cluster[index].EndOfEpoch(epoch));
    }

    private void FindCoordinator()
    {
        cluster.Groups.Add(request.ReadString());
        reply
            .Error(cluster.GroupError)
            .Int32(ScriptedBroker.Working)
            .String("127.0.0.1")
            .Int32(ports[ScriptedBroker.Working]);
    }

    /// <summary>Whoever joins is the group's leader and only member.</summary>
    private void JoinGroup()
    {
        request.ReadString(); // Group.
        request.Skip(4); // Session timeout.
        request.ReadString(); // Member.
        request.ReadString(); // Protocol type.
        request.Skip(4); // Number of protocols.
        reply.Error(cluster.GroupError).Int32(1).String(request.ReadString()).String(Member).String(Member);
        reply.Int32(1).String(Member).Bytes(request.ReadBytes());
    }

    private void SyncGroup()
    {
        SkipMembership();
        request.Skip(4); // Number of assignments.
        request.ReadString();
        reply.Error(cluster.GroupError).Bytes(request.ReadBytes());
    }

    private void OffsetCommit()
    {
        SkipMembership();
        request.Skip(8); // Retention.
        var given = request.ReadPartitions(() =>
            (Index: request.ReadInt32(), Offset: request.ReadInt64(), Note: request.ReadString())
        );
        reply.Int32(1).String(Topic).Int32(given.Count);
        foreach (var partition in given)
            reply.Int32(partition.Index).Error(cluster.GroupError);
    }

    /// <summary>For Heartbeat and LeaveGroup.</summary>
    private void Acknowledge() => reply.Error(cluster.GroupError);

    private void SkipMembership()
    {
        request.ReadString(); // Group.
        request.Skip(4); // Generation.
        request.ReadString(); // Member.
    }
}
