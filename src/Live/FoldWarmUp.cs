namespace TrialMonitor.Live;

/// <summary>
/// Folds the start of a stored journal on a second core while the first builds the web server. It writes nothing. Much
/// of a restart goes to loading and compiling the fold's code, and the real fold then finds that done.
/// </summary>
internal static class FoldWarmUp
{
    /// <returns>A task that never fails. Wait for it before the store is closed.</returns>
    public static Task Start(Store store) =>
        Environment.ProcessorCount > 1 ? Task.Run(() => Run(store)) : Task.CompletedTask;

    private static void Run(Store store)
    {
        try
        {
            // History adopts its recorded looks, so one batch of it is cheap however large the trial is.
            if (store.Trials.All().FirstOrDefault(trial => store.Folds.Progress(trial).Folded > 0) is { } folded)
                new LiveFold(store, folded).Advance();
        }
        catch (Exception)
        {
            // The real fold meets the same fault, and reports it.
        }
    }
}
