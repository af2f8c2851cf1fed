namespace TrialMonitor.Monitoring;

/// <summary>
/// Drives a <see cref="TrialFold"/> from a journal. Live running, restart, replay and verification all come through
/// here.
/// </summary>
internal sealed class JournalFold(Action<Finding> report, FoldOptions? options = null)
{
    private readonly List<JournalEntry> beforePlan = [];
    private readonly List<Plan> plans = [];
    private Limits limits = options?.Limits ?? Limits.Default;
    private EventParser parser = new(options?.Limits ?? Limits.Default);
    private DateTimeOffset? lastCron;

    /// <summary>Null until the journal gives a plan. Events wait for it.</summary>
    public TrialFold? Trial { get; private set; }

    /// <summary>Every plan so far, oldest first.</summary>
    public IReadOnlyList<Plan> Plans => plans;

    /// <summary>The last entry that was applied.</summary>
    public long Position { get; private set; }

    /// <summary>
    /// When the clock should next journal a cron look. After downtime it is in the past, and one look makes up for all.
    /// </summary>
    public DateTimeOffset? NextCron { get; private set; }

    /// <returns>An event's verdict; null for other entries, and for an event that waits for the plan.</returns>
    public Verdict? Apply(JournalEntry entry)
    {
        Position = entry.Position;
        return Fold(entry);
    }

    private Verdict? Fold(JournalEntry entry)
    {
        switch (entry.Kind)
        {
            case EntryKind.Limits:
                limits = JsonFormat.Read<Limits>(entry.Body.Span);
                parser = new EventParser(limits);
                Trial?.Limits = limits;
                break;
            case EntryKind.Plan:
                Adopt(JournalInput.ReadPlan(entry), entry.RecordedAt);
                break;
            case var _ when Trial is null:
                beforePlan.Add(entry with { Body = entry.Body.ToArray() });
                break;
            case EntryKind.Look:
                Look(Trial, JsonFormat.Read<LookRequest>(entry.Body.Span), entry.RecordedAt);
                break;
            default:
                return Trial.Apply(parser.Parse(entry.Body.Span), entry.Position, entry.Body.Span);
        }

        return null;
    }

    private void Adopt(Plan plan, DateTimeOffset now)
    {
        if (plans.Count > 0 && plans[^1].Hash == plan.Hash)
            return; // Two replicas that start together may both journal it.
        plans.Add(plan);
        if (Trial is null)
            Trial = new TrialFold(plan, report, (options ?? new FoldOptions()) with { Limits = limits });
        else
            Trial.Amend(plan);

        // A look that fell due while the service was down for the amendment is still owed.
        var isOwed = NextCron is { } due && due <= now;
        if (Trial.Closed || plan.Schedule.Cron is null)
            NextCron = null;
        else if (!isOwed)
            NextCron = plan.Schedule.NextTimeAfter(now);

        foreach (var entry in beforePlan)
            Fold(entry);
        beforePlan.Clear();
    }

    private void Look(TrialFold trial, LookRequest request, DateTimeOffset now)
    {
        if (request.Due is { } due)
        {
            if (lastCron is { } last && due <= last)
                return;
            lastCron = due;
            NextCron = trial.Plan.Schedule.NextTimeAfter(now > due ? now : due);
        }

        trial.Look(request);
        NextCron = trial.Closed ? null : NextCron;
    }
}
