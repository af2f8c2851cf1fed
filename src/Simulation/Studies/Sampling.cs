namespace TrialMonitor.Simulation;

/// <summary>How many trials a study runs and from which seed, which fix its results, and how it runs them, which does not.</summary>
internal sealed record Sampling(int Trials, long Seed)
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
