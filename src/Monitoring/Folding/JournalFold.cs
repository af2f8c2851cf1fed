namespace TrialMonitor.Monitoring;

/// <summary>
/// Drives a <see cref="TrialFold"/> from a journal. Live running, restart, replay and verification all come through
/// here.
/// </summary>
internal sealed class JournalFold(Action<Finding> report, FoldOptions? options = null)
{
    private readonly List<JournalEntry> beforePlan = [];
    private readonly List<Plan> plans = [];
    private readonly EventFeed events = new(options?.Limits ?? Limits.Default, RulesVersion.First);
    private Limits limits = options?.Limits ?? Limits.Default;
    private RulesVersion rules = RulesVersion.First;
    private DateTimeOffset? lastCron;

    /// <summary>Null until the journal gives a plan. Events wait for it.</summary>
    public TrialFold? Trial { get; private set; }

    /// <summary>Every plan so far, oldest first, each with its latest labels.</summary>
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
        if (Trial is not null && entry.Kind.IsEvent())
            return events.Apply(Trial, entry);
        if (Trial is not null)
            events.EndBatch(Trial);

        if (entry.Kind == EntryKind.Limits)
            SetLimits(JsonFormat.Read<Limits>(entry.Body.Span));
        else if (entry.Kind == EntryKind.Rules)
            Upgrade(JournalInput.ReadRules(entry), entry.RecordedAt);
        else if (entry.Kind == EntryKind.Plan)
            Adopt(JournalInput.ReadPlan(entry), entry.RecordedAt);
        else if (Trial is null)
            beforePlan.Add(entry with { Body = entry.Body.ToArray() });
        else
            Act(Trial, entry);
        return null;
    }

    private void SetLimits(Limits newLimits)
    {
        limits = newLimits;
        events.Follow(limits, rules);
        Trial?.Limits = limits;
    }

    private void Upgrade(RulesVersion newRules, DateTimeOffset now)
    {
        if (newRules <= rules)
            return;
        rules = newRules;
        events.Follow(limits, rules);
        Trial?.Upgrade(rules, now);
    }

    private void Adopt(Plan plan, DateTimeOffset now)
    {
        // Two replicas that start together may both journal a plan, and new labels leave its hash alone.
        if (Trial is not null && Trial.Plan.Hash == plan.Hash)
        {
            if (Trial.Plan.Names.SameAs(plan.Names))
                return;
            plans[^1] = plan;
            Trial.Relabel(plan);
            return;
        }

        plans.Add(plan);
        if (Trial is null)
            Trial = new TrialFold(plan, report, (options ?? new FoldOptions()) with { Limits = limits, Rules = rules });
        else
            Trial.Amend(plan);

        ScheduleCron(Trial, now);
        foreach (var entry in beforePlan)
            Fold(entry);
        beforePlan.Clear();
    }

    private void Act(TrialFold trial, JournalEntry entry)
    {
        switch (entry.Kind)
        {
            case EntryKind.Look:
                Look(trial, JsonFormat.Read<LookRequest>(entry.Body.Span), entry.RecordedAt);
                break;
            case EntryKind.Batch:
                events.BeginBatch(trial, entry);
                break;
            case EntryKind.Void:
                trial.Void(JsonFormat.Read<VoidRequest>(entry.Body.Span));
                ScheduleCron(trial, entry.RecordedAt);
                break;
            case EntryKind.Incident:
                trial.Report(JsonFormat.Read<Incident>(entry.Body.Span));
                break;
            default:
                throw new UnusableInputException(
                    $"journal entry {entry.Position} is of a kind that a later release made. Use that release."
                );
        }
    }

    private void ScheduleCron(TrialFold trial, DateTimeOffset now)
    {
        // A look that fell due while the service was down for an amendment is still owed.
        var isOwed = NextCron is { } due && due <= now;
        if (trial.Closed || trial.Plan.Schedule.Cron is null)
            NextCron = null;
        else if (!isOwed)
            NextCron = trial.Plan.Schedule.NextTimeAfter(now);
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
