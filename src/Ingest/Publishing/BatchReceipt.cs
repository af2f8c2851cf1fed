namespace TrialMonitor.Ingest.Publishing;

/// <summary>
/// What became of a batch. A topic gives no verdicts, nor does a service that is behind with its events.
/// </summary>
/// <param name="Rejections">Reasons, by place in the batch from 0, with the line in the user's file.</param>
internal sealed record BatchReceipt(
    int Count,
    long Duplicates,
    long Rejected,
    IReadOnlyList<(int Index, Refusal Refusal)> Rejections
);
