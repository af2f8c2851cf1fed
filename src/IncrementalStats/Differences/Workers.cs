namespace IncrementalStats;

/// <summary>
/// Spreads large jobs over the cores. Jobs add integers, or write results of their own, so the split cannot change a
/// result.
/// </summary>
internal static class Workers
{
    private const int StepsPerWorker = 150_000;

    /// <param name="steps">The differences or sign sums to be visited.</param>
    public static int For(long steps) => (int)Math.Clamp(steps / StepsPerWorker, 1, Environment.ProcessorCount);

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
