using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

public sealed class SqliteOffsetTests() : OffsetTests(null);

public sealed class PostgresOffsetTests(PostgresServer postgres) : OffsetTests(postgres);

public abstract class OffsetTests(PostgresServer? postgres) : StoreSuite(postgres)
{
    private static readonly TopicReader Reader = new("group", "events");

    [Fact]
    public void Kafka_messages_commit_with_their_offsets_and_only_once()
    {
        var first = Trial;
        var second = Store.Trials.Register("OTHER");
        TopicMessage[] messages =
        [
            new(0, 0, first, Inputs("a")[0]),
            new(1, 7, second, Inputs("b")[0]),
            new(0, 1, first, Inputs("c")[0]),
        ];
        var ends = new Dictionary<int, PartitionPosition>
        {
            [0] = new(2, new MessageMark(1, LeaderEpoch: 3)),
            [1] = new(9),
        };
        var spans = ends.ToDictionary(end => end.Key, end => new PartitionSpan(From: 0, end.Value));

        Store.Database.AtCommit = _ => throw new IOException("crash");
        Assert.Throws<IOException>(() => Store.Offsets.Append(Reader, messages, spans));
        Assert.Empty(Store.Offsets.Positions(Reader));
        Assert.Empty(Store.Journal.Read(first));

        Store.Database.AtCommit = null;
        Assert.True(Store.Offsets.Append(Reader, messages[..1], Span(0, 1)));
        Assert.True(Open().Offsets.Append(Reader, messages, spans));
        Assert.True(Store.Offsets.Append(Reader, messages, spans));
        Assert.True(Store.Offsets.Append(Reader, messages[..1], Span(0, 1)));
        Assert.Equal(ends, Store.Offsets.Positions(Reader));
        Assert.Equal(2, Store.Journal.Head(first).Position);
        Assert.Equal(1, Store.Journal.Head(second).Position);
    }

    [Fact]
    public void A_batch_that_would_leave_a_hole_is_refused_whole()
    {
        Store.Offsets.Append(Reader, [], Span(0, 250));

        Assert.False(Store.Offsets.Append(Reader, [new(0, 300, Trial, Inputs("a")[0])], Span(300, 301)));

        Assert.Equal(250, Store.Offsets.Positions(Reader)[0].Offset);
        Assert.Empty(Store.Journal.Read(Trial));
    }

    [Fact]
    public void A_batch_larger_than_one_statement_is_stored_whole()
    {
        var bodies = Enumerable.Range(0, 7).Select(n => $"{n}".PadRight(900_000)).ToList();
        var messages = Inputs(bodies).Select((input, offset) => new TopicMessage(0, offset, Trial, input));

        Store.Offsets.Append(Reader, [.. messages], Span(0, 7));

        Assert.Equal(
            bodies,
            Store.Journal.Read(Trial).Select(entry => System.Text.Encoding.UTF8.GetString(entry.Body.Span))
        );
    }

    [Fact]
    public void A_journal_that_lost_entries_is_noticed_though_it_has_grown_past_them()
    {
        Append("a");
        var kept = Store.Journal.Head(Trial);
        Append("b");
        Open().Journal.Append(Trial, Inputs("from another replica"));
        Append("c");
        Assert.Empty(Store.Journal.Witness.FindRollbacks());

        Execute("DELETE FROM journal WHERE position > @Position", kept);
        Execute("UPDATE trials SET head_position = @Position, head_hash = @Hash", kept);
        Open().Journal.Append(Trial, Inputs("w", "x", "y", "z"));
        Append("d");

        Assert.Equal([Trial], Store.Journal.Witness.FindRollbacks());
        Store.Journal.Witness.MarkReported(Trial);
        Assert.Empty(Store.Journal.Witness.FindRollbacks());
    }

    private static Dictionary<int, PartitionSpan> Span(long from, long to) =>
        new() { [0] = new PartitionSpan(from, new PartitionPosition(to)) };
}
