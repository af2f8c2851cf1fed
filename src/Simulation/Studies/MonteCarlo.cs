namespace TrialMonitor.Simulation;

/// <summary>Runs sets of simulated trials. Their number and the seed fix the results; the threads do not.</summary>
internal sealed record MonteCarlo(int Trials, long Seed)
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told of each finished trial, from any thread.</summary>
    public Action? OnTrial { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <returns>Each trial's result, in the order of the trials.</returns>
    public T[] Run<T>(string study, Func<RandomStream, T> trial)
    {
        var results = new T[Trials];
        Parallel.For(
            0,
            Trials,
            new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation },
            number =>
            {
                results[number] = trial(RandomStream.For(Seed, study, number));
                OnTrial?.Invoke();
            }
        );
        return results;
    }
}
