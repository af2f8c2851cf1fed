namespace TrialMonitor.Live;

/// <summary>Journals what a start changes for one trial: the version of the rules, the limits and the plan.</summary>
internal sealed class PlanAdoption(Store store, Sql transaction, ServedTrial served)
{
    private const string Configuration = "configuration";

    private Trial Trial => served.Trial;

    /// <exception cref="UnusableInputException">Another replica has amended the plan since it was reviewed.</exception>
    public void Journal(Limits limits)
    {
        JournalStore.Lock(transaction, Trial);

        // New rules hold the cut-off against the limits, so those come first.
        JournalLimits(limits);
        JournalRules();
        if (served.Source is { } source)
            JournalPlan(source);
        if (served.WhyNoFile is { } reason)
            TellStatistician(reason);
    }

    /// <summary>Entries before this one keep the rules of the release that journalled them.</summary>
    private void JournalRules()
    {
        if (Last(EntryKind.Rules) is { } last && JournalInput.ReadRules(last) == Rules.Current)
            return;
        Append(JournalInput.Of(Rules.Current, Configuration), "rules_set", $"version {(int)Rules.Current}");
    }

    /// <summary>
    /// The first limits are journalled even if they are the defaults, which a later release may change.
    /// </summary>
    private void JournalLimits(Limits limits)
    {
        var input = JournalInput.Of(limits, Configuration);
        if (Last(EntryKind.Limits) is { } last && last.Body.Span.SequenceEqual(input.Body.Span))
            return;
        Append(input, "limits_set", JsonFormat.Write(limits));
    }

    private void JournalPlan(string source)
    {
        var plan = served.Plan;
        var history = JournalStore.Plans(transaction, Trial).Select(recorded => recorded.Plan).ToList();
        var input = JournalInput.Of(plan, Path.GetFileName(source));
        switch (Amendments.Classify(plan, history, source))
        {
            case PlanChange.First:
                Append(input, "plan_adopted", $"plan {plan.Hash}");
                break;
            case PlanChange.Relabelled:
                Append(input, "plan_relabelled", $"plan {plan.Hash}");
                break;
            case PlanChange.Amended:
                Append(input, "plan_amended", $"plan {plan.Hash}: {plan.Amendment}");
                break;
        }
    }

    /// <summary>It is said once for each plan, however many replicas start and restart.</summary>
    private void TellStatistician(string reason)
    {
        var message =
            $"The service started without adopting a plan file, so the trial keeps its journalled plan. {reason}";
        var incident = new Incident(NoticeCause.PlanNotAdopted, message);
        var planPosition = Last(EntryKind.Plan)!.Position;
        var told = JournalStore
            .Settings(transaction, Trial, EntryKind.Incident)
            .Where(entry => entry.Position > planPosition)
            .Select(entry => JsonFormat.Read<Incident>(entry.Body.Span));
        if (!told.Contains(incident))
            Append(JournalInput.Of(incident, Configuration), "plan_not_adopted", reason);
    }

    private JournalEntry? Last(EntryKind kind) => JournalStore.Settings(transaction, Trial, kind).LastOrDefault();

    private void Append(JournalInput input, string action, string detail)
    {
        store.Journal.Append(transaction, Trial, input);
        AuditStore.Record(transaction, Trial, store.Database.Time.GetUtcNow(), input.Source, action, detail);
    }
}
