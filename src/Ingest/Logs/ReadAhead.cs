using System.Collections.Concurrent;

namespace TrialMonitor.Ingest;

/// <summary>Makes a sequence's items on a second thread, a little ahead of whoever takes them.</summary>
internal static class ReadAhead
{
    private const int BatchItems = 512;
    private const int BatchesAhead = 4;

    public static IEnumerable<T> Of<T>(IEnumerable<T> items)
    {
        using var batches = new BlockingCollection<T[]>(BatchesAhead);
        using var abandoned = new CancellationTokenSource();
        var filling = Task.Factory.StartNew(
            Fill,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            foreach (var batch in batches.GetConsumingEnumerable())
            {
                foreach (var item in batch)
                    yield return item;
            }

            filling.GetAwaiter().GetResult();
        }
        finally
        {
            abandoned.Cancel();
            Task.WaitAny(filling);
        }

        void Fill()
        {
            try
            {
                foreach (var batch in items.Chunk(BatchItems))
                    batches.Add(batch, abandoned.Token);
            }
            finally
            {
                batches.CompleteAdding();
            }
        }
    }
}
