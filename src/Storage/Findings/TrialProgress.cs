namespace TrialMonitor.Storage;

/// <summary>
/// How far a trial has come. Nothing here depends on an outcome, but its positions count extra looks too. For open
/// counts, see <see cref="EventCounts"/>.
/// </summary>
/// <param name="LastEventAt">When an event last arrived, by the service's clock.</param>
/// <param name="FoldedAt">When the fold last moved on.</param>
/// <param name="NextCron">When a cron look is next due. One in the past is overdue.</param>
internal sealed record TrialProgress(
    Trial Trial,
    long Journalled,
    DateTimeOffset? LastEventAt,
    long Folded,
    DateTimeOffset? FoldedAt,
    DateTimeOffset? NextCron
)
{
    public long Lag => Journalled - Folded;
}
