namespace TrialMonitor.Monitoring;

/// <summary>
/// Gives a journal's events to a fold: parsed, with how each arrived, and in the batches that they came in.
/// </summary>
internal sealed class EventFeed(Limits limits, RulesVersion rules)
{
    private EventParser parser = new(limits, rules);
    private int leftInBatch;

    public void Follow(Limits newLimits, RulesVersion newRules) => parser = new EventParser(newLimits, newRules);

    public void BeginBatch(TrialFold trial, JournalEntry entry)
    {
        leftInBatch = JsonFormat.Read<EventBatch>(entry.Body.Span).Events;
        if (leftInBatch > 0)
            trial.BeginBatch();
    }

    /// <summary>
    /// Call before any entry that is not an event, so that a batch that was cut short holds nothing back.
    /// </summary>
    public void EndBatch(TrialFold trial)
    {
        if (leftInBatch > 0)
            trial.EndBatch();
        leftInBatch = 0;
    }

    public Verdict Apply(TrialFold trial, JournalEntry entry)
    {
        var arrival = new Arrival { ReceivedAt = entry.RecordedAt, Blinded = entry.Kind == EntryKind.BlindedEvent };
        var verdict = trial.Apply(parser.Parse(entry.Body.Span), entry.Position, entry.Body.Span, arrival);
        if (leftInBatch == 1)
            EndBatch(trial);
        else if (leftInBatch > 1)
            leftInBatch--;
        return verdict;
    }
}
