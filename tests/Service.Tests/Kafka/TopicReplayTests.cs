namespace TrialMonitor.Tests;

/// <summary><c>replay --kafka</c> on a topic that it cannot read whole.</summary>
public sealed class TopicReplayTests : IDisposable
{
    private readonly ScriptedBroker broker = new(partitions: 2);
    private readonly ScratchFolder folder = new();

    public TopicReplayTests() => broker.With(cluster => cluster[1].Append(SampleTrial.Events(40)));

    public void Dispose()
    {
        broker.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task Deleted_records_are_counted_and_the_rest_is_replayed()
    {
        broker.With(cluster => cluster[1].Start = 12);

        var run = await ReplayAsync();

        Assert.Contains("deleted the first 12 records of topic events", run.Error);
        Assert.Equal(1, run.ExitCode);
        Assert.Equal(28, AcceptedBy(run));
    }

    [Fact]
    public async Task What_lies_beyond_an_open_transaction_is_counted()
    {
        broker.With(cluster => cluster[1].OpenTransactionAt = 15);

        var run = await ReplayAsync();

        Assert.Contains("25 records of topic events lie beyond an open transaction", run.Error);
        Assert.Equal(1, run.ExitCode);
        Assert.Equal(15, AcceptedBy(run));
    }

    [Fact]
    public async Task It_needs_no_right_to_a_group_and_the_group_can_be_named()
    {
        broker.With(cluster => cluster.MayReadGroup = false);

        var run = await ReplayAsync("--kafka-group", "statistics");

        Assert.Equal(40, AcceptedBy(run.Succeeded()));
        broker.With(cluster => Assert.Equal(["statistics"], cluster.Groups));
    }

    [Fact]
    public async Task A_topic_that_may_not_be_read_is_an_error()
    {
        broker.With(cluster => cluster.MayReadTopic = false);

        var run = await ReplayAsync();

        Assert.Contains("Topic authorization failed", run.Error);
        Assert.Equal(1, run.ExitCode);
    }

    [Fact]
    public async Task A_partition_without_a_leader_is_an_error()
    {
        broker.With(cluster => cluster[0].Leader = -1);

        var run = await ReplayAsync();

        Assert.Contains("no leader for partition 0", run.Error);
        Assert.Equal(1, run.ExitCode);
    }

    private static int AcceptedBy(CommandRun run) => run.JsonLines[^1].GetProperty("accepted").GetInt32();

    private Task<CommandRun> ReplayAsync(params string[] more)
    {
        var plan = folder.Write("plan.yaml", SampleTrial.Plan());
        return CommandRun.Of([
            "replay",
            "--kafka",
            broker.Hosts,
            "--topic",
            ScriptedBroker.Topic,
            "--plan",
            plan,
            "--json",
            .. more,
        ]);
    }
}
