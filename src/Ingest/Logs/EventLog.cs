using System.Collections.Concurrent;

namespace TrialMonitor.Ingest;

/// <summary>Parses a log's lines on a second thread, a little ahead of whoever folds them.</summary>
internal static class EventLog
{
    private const int BatchLines = 512;
    private const int BatchesAhead = 4;

    public static IEnumerable<LoggedEvent> Parse(IEnumerable<LogLine> lines, Limits limits)
    {
        using var batches = new BlockingCollection<LoggedEvent[]>(BatchesAhead);
        using var abandoned = new CancellationTokenSource();
        var parsing = Task.Factory.StartNew(
            Fill,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            foreach (var batch in batches.GetConsumingEnumerable())
            {
                foreach (var logged in batch)
                    yield return logged;
            }

            parsing.GetAwaiter().GetResult();
        }
        finally
        {
            abandoned.Cancel();
            Task.WaitAny(parsing);
        }

        void Fill()
        {
            try
            {
                var parser = new EventParser(limits);
                var events = lines.Select(line => new LoggedEvent(
                    line.Number,
                    parser.Parse(line.Bytes.Span),
                    line.Bytes
                ));
                foreach (var batch in events.Chunk(BatchLines))
                    batches.Add(batch, abandoned.Token);
            }
            finally
            {
                batches.CompleteAdding();
            }
        }
    }
}
