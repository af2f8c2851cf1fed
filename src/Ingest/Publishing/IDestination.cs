namespace TrialMonitor.Ingest.Publishing;

/// <summary>Where events are published.</summary>
internal interface IDestination
{
    /// <summary>The same on every run that means the same place.</summary>
    string Name { get; }

    /// <summary>Changes when the place may be a new one under the old name.</summary>
    string? Fingerprint { get; }

    /// <summary>Yields a receipt for each batch once it is durable. Batches keep their order.</summary>
    /// <param name="needsEveryVerdict">Keeps batches so small that every rejection is listed.</param>
    /// <exception cref="IOException">Not all were taken. Sending all again is safe.</exception>
    IAsyncEnumerable<BatchReceipt> SendAsync(
        IEnumerable<OutgoingEvent> events,
        bool needsEveryVerdict,
        CancellationToken cancellation
    );
}
