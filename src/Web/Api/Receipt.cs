namespace TrialMonitor.Web;

/// <summary>What a sender is told. The verdicts are absent if the fold had not reached the events in time.</summary>
/// <param name="Stored">Events that are now durable, whatever their verdicts.</param>
/// <param name="Rejections">The first hundred, by line of the request.</param>
internal sealed record Receipt(
    long Stored,
    long? Accepted = null,
    long? Duplicates = null,
    long? Rejected = null,
    IReadOnlyList<RejectedLine>? Rejections = null
);
