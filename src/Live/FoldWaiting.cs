using System.Diagnostics;

namespace TrialMonitor.Live;

/// <summary>Waits, in real time, for any replica to fold a trial up to a position.</summary>
internal static class FoldWaiting
{
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(100);

    /// <summary>
    /// Ends the wait for a fold that is stuck. It is below the 100 seconds that HTTP clients often allow.
    /// </summary>
    private static readonly TimeSpan LongestUntimedWait = TimeSpan.FromSeconds(90);

    /// <returns>False if the patience ran out, or the wait was cancelled.</returns>
    public static Task<bool> ReachedAsync(
        this FoldStore folds,
        Trial trial,
        long position,
        TimeSpan patience,
        CancellationToken cancellation
    ) => UntilAsync(folds, trial, () => folds.Progress(trial).Folded >= position, patience, cancellation);

    /// <summary>
    /// The wait of a sender, who must not learn that an alert has fired. Corrections take longer to fold once one has,
    /// so the patience starts to run only when they are done, however long they took.
    /// </summary>
    /// <inheritdoc cref="ReachedAsync"/>
    public static async Task<bool> ReachedBlindlyAsync(
        this FoldStore folds,
        Trial trial,
        long position,
        TimeSpan patience,
        CancellationToken cancellation
    )
    {
        if (patience == TimeSpan.Zero)
            return false;

        var start = Stopwatch.GetTimestamp();
        await UntimedWorkAsync();
        if (await UntilAsync(folds, trial, HasReached, patience, cancellation))
            return true;

        // Another sender's corrections may have come meanwhile, and be folded in the same step.
        await UntimedWorkAsync();
        return HasReached();

        Task UntimedWorkAsync() =>
            UntilAsync(
                folds,
                trial,
                () => HasReached() || !folds.HasUntimedWork(trial),
                LongestUntimedWait - Stopwatch.GetElapsedTime(start),
                cancellation
            );

        bool HasReached() => folds.Progress(trial).Folded >= position;
    }

    private static async Task<bool> UntilAsync(
        FoldStore folds,
        Trial trial,
        Func<bool> condition,
        TimeSpan patience,
        CancellationToken cancellation
    )
    {
        var moved = new SemaphoreSlim(0);
        folds.Committed += Signal;
        try
        {
            var start = Stopwatch.GetTimestamp();
            while (!condition())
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
