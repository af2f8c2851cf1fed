using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>Rows that time the running service, on SQLite.</summary>
internal static class ServiceRows
{
    public static IEnumerable<Comparison> KafkaToJournal(ScratchFolder folder)
    {
        using var topic = new FullTopic();
        var (journal, bare) = Runs.InTurn(() => topic.TimeJournalling(Checkout.Current, folder), topic.TimeBareLoop);
        yield return new Comparison(
            "Kafka to durable journal, 500,000 events",
            $"{FullTopic.Messages / journal.TotalSeconds:N0} a second",
            $"a bare consume loop: {FullTopic.Messages / bare.TotalSeconds:N0}",
            $"{bare / journal:0.00} of its rate"
        );
    }

    public static IEnumerable<Comparison> Restart(ScratchFolder folder)
    {
        var stored = new StoredTrial(Checkout.Current, folder);
        yield return Comparison.Within(
            "Restart of a trial with 100,000 events and 200 looks",
            Runs.Median(_ => stored.TimeRestart()),
            "`replay` of its journal",
            stored.TimeReplayOfJournal(),
            atMost: 1
        );
    }
}
