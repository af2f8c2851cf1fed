namespace TrialMonitor.Monitoring;

/// <summary>
/// Folds a journal under a plan that the trial never ran under. It keeps the events and the looks that people asked
/// for, and the plan's cron follows the recorded times.
/// </summary>
internal sealed class PostHocFold(Plan plan, Action<Finding> report, Limits limits)
{
    private readonly EventFeed events = new(limits, Rules.Current);

    public TrialFold Trial { get; } = new(plan, report, new FoldOptions { Limits = limits });

    public void Apply(JournalEntry entry)
    {
        if (!entry.Kind.IsEvent())
            events.EndBatch(Trial);
        Trial.PassTime(entry.RecordedAt);
        if (entry.Kind.IsEvent())
            events.Apply(Trial, entry);
        else if (entry.Kind == EntryKind.Batch)
            events.BeginBatch(Trial, entry);
        else if (entry.Kind == EntryKind.Look)
            Look(JsonFormat.Read<LookRequest>(entry.Body.Span));
        else if (entry.Kind == EntryKind.Void)
            Void(JsonFormat.Read<VoidRequest>(entry.Body.Span));
    }

    private void Look(LookRequest request)
    {
        if (request.Trigger != Trigger.Cron)
            Trial.Look(request);
    }

    /// <summary>
    /// Looks have other numbers under another plan, so a request that names any can only reopen the trial.
    /// </summary>
    private void Void(VoidRequest request)
    {
        var namesNoNumber = request.FromLook is null && request.ToLook is null;
        Trial.Void(namesNoNumber ? request : new VoidRequest(request.Reason) { CloseOnly = true, By = request.By });
    }
}
