using System.Diagnostics;

namespace TrialMonitor.Live;

internal static class FoldWaiting
{
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(100);

    /// <summary>Waits, in real time, for any replica to fold a trial up to a position.</summary>
    /// <returns>False if the patience ran out, or the wait was cancelled.</returns>
    public static async Task<bool> ReachedAsync(
        this FoldStore folds,
        Trial trial,
        long position,
        TimeSpan patience,
        CancellationToken cancellation
    )
    {
        var moved = new SemaphoreSlim(0);
        folds.Committed += Signal;
        try
        {
            var start = Stopwatch.GetTimestamp();
            while (folds.Progress(trial).Folded < position)
            {
                if (Stopwatch.GetElapsedTime(start) >= patience || cancellation.IsCancellationRequested)
                    return false;
                await moved.WaitAsync(PollPeriod, CancellationToken.None);
            }

            return true;
        }
        finally
        {
            folds.Committed -= Signal;
        }

        void Signal(Trial folded)
        {
            if (folded == trial && moved.CurrentCount == 0)
                moved.Release();
        }
    }
}
