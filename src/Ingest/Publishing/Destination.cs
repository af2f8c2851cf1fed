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
    IAsyncEnumerable<Delivery> SendAsync(IEnumerable<Outgoing> events, bool needsEveryVerdict, CancellationToken cancellation);
}

/// <param name="Line">Its place in the user's file.</param>
/// <param name="Patient">Null for a line that is not an event.</param>
internal readonly record struct Outgoing(long Line, string? Patient, byte[] Json);

/// <summary>What became of a batch. A topic gives no verdicts, nor does a service that is behind with its events.</summary>
/// <param name="Rejections">Reasons, by place in the batch from 0, with the line in the user's file.</param>
internal sealed record Delivery(int Count, long Duplicates, long Rejected, IReadOnlyList<(int Index, Refusal Refusal)> Rejections);

internal readonly record struct Refusal(long Line, string Reason);
