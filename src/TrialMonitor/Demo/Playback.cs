using System.Diagnostics;
using TrialMonitor.Ingest;
using TrialMonitor.Output;
using TrialMonitor.Simulation;
using TrialMonitor.Storage;

namespace TrialMonitor.Demo;

/// <summary>Publishes an example trial's events, and prints the looks and alerts that the service records.</summary>
internal sealed class Playback(Store store, Trial trial, ExampleTrial example, DemoBroker broker, TextWriter output)
{
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(100);

    private long printed;

    /// <summary>Returns once the service has folded every event.</summary>
    public async Task PlayAsync(TimeSpan duration, CancellationToken cancellation)
    {
        var publisher = new KafkaPublisher(broker.Hosts, DemoBroker.Topic, KafkaSettings.None);
        var publishing = Task.Factory.StartNew(
            () => publisher.Publish(Paced(duration, cancellation), cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            var isOver = false;
            while (!isOver && !publishing.IsFaulted)
            {
                isOver = HasFoldedEveryEvent();
                PrintNews();
                await Task.Delay(PollPeriod, cancellation);
            }
        }
        finally
        {
            await publishing;
        }
    }

    private bool HasFoldedEveryEvent() =>
        store.Folds.Accrual(trial) is { } counts && counts.Accepted + counts.Rejected == example.Events.Count;

    /// <summary>All share one key, and so one partition. They arrive in order, and the story never changes.</summary>
    private IEnumerable<(string? Key, byte[] Json)> Paced(TimeSpan duration, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        foreach (var (index, trialEvent) in example.Events.Index())
        {
            var wait = duration * index / example.Events.Count - clock.Elapsed;
            if (wait > TimeSpan.Zero)
                cancellation.WaitHandle.WaitOne(wait);
            yield return (trial.Name, EventJson.Write(trialEvent));
        }
    }

    private void PrintNews()
    {
        // What is committed between the two reads waits for the next turn, which keeps the order.
        var folded = store.Folds.Progress(trial).Folded;
        foreach (var (sequence, finding) in Since<Look>().Concat(Since<Alert>()).OrderBy(one => one.Sequence))
        {
            if (finding is Look look)
                TerminalFindings.Write(output, look, example.Plan.Names);
            else
                TerminalFindings.Write(output, (Alert)finding);
            printed = sequence;
        }

        IEnumerable<(long Sequence, Finding Finding)> Since<T>()
            where T : Finding =>
            store
                .Findings.Page<T>(trial, printed)
                .Items.Where(recorded => recorded.Head.Position <= folded)
                .Select(recorded => (recorded.Sequence, (Finding)recorded.Read()));
    }
}
