using System.Collections.Concurrent;
using System.Diagnostics;

namespace TrialMonitor.Tests;

/// <summary>What a receiver on loopback has been sent.</summary>
internal abstract class Inbox<T>
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly ConcurrentQueue<T> received = new();

    public IReadOnlyList<T> Received => [.. received];

    /// <summary>Waits for the first arrival that matches, which may have come already.</summary>
    public async Task<T> WaitForAsync(Func<T, bool>? matches = null)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience; await Task.Delay(20))
        {
            if (received.Where(matches ?? (_ => true)).ToList() is [var first, ..])
                return first;
        }

        throw new TimeoutException($"Nothing that matches arrived, among {received.Count} that did.");
    }

    protected void Add(T arrival) => received.Enqueue(arrival);
}
