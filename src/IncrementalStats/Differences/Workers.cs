namespace IncrementalStats;

/// <summary>
/// Spreads large jobs over the cores. Every such job adds integers, so the split cannot change a result.
/// </summary>
internal static class Workers
{
    private const int DifferencesPerWorker = 150_000;

    public static int For(long differences) =>
        (int)Math.Clamp(differences / DifferencesPerWorker, 1, Environment.ProcessorCount);

    public static void Run(int workers, int jobs, Action<int> job)
    {
        if (workers > 1)
        {
            Parallel.For(0, jobs, new ParallelOptions { MaxDegreeOfParallelism = workers }, job);
            return;
        }
        for (var i = 0; i < jobs; i++)
            job(i);
    }
}
