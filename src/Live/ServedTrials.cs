namespace TrialMonitor.Live;

/// <summary>
/// The trials whose plans this process was started with. Other trials' events are journalled and wait.
/// </summary>
internal sealed class ServedTrials
{
    private readonly Store store;
    private readonly Dictionary<string, ServedTrial> byName;

    private ServedTrials(Store store, List<ServedTrial> trials)
    {
        this.store = store;
        All = trials;
        byName = trials.ToDictionary(served => served.Trial.Name, Labels.Comparer);
    }

    /// <summary>In order of id.</summary>
    public IReadOnlyList<ServedTrial> All { get; }

    /// <summary>Journals the limits and the plans where they are new: all of them, or none if one is refused.</summary>
    /// <exception cref="UnusableInputException">
    /// Two plans name one trial, or a plan changed and gives no new reason.
    /// </exception>
    public static ServedTrials Adopt(Store store, IReadOnlyList<SourcedPlan> plans, Limits limits)
    {
        foreach (var same in plans.GroupBy(sourced => sourced.Plan.Trial, Labels.Comparer))
        {
            var files = string.Join(" and ", same.Select(sourced => sourced.Source));
            if (same.Count() > 1)
                throw new UnusableInputException($"{files}: each is a plan for trial {same.Key}. Keep one.");
        }

        var trials = plans
            .Select(sourced => (Trial: store.Trials.Register(sourced.Plan.Trial), Sourced: sourced))
            .OrderBy(one => one.Trial.Id)
            .ToList();
        store.Database.Write("adopt", sql => trials.ForEach(one => Adopt(store, sql, one.Trial, one.Sourced, limits)));
        return new ServedTrials(store, [.. trials.Select(one => new ServedTrial(one.Trial, one.Sourced.Plan))]);
    }

    public ServedTrial? Find(string name) => byName.GetValueOrDefault(name);

    /// <summary>
    /// The journal for input that came by no trial's own route. Input without a usable name goes to the sole trial,
    /// or among several to the unrouted journal. It may start a journal, so call it outside any transaction.
    /// </summary>
    public Trial Route(string? name)
    {
        if (name is not null && Find(name) is { } served)
            return served.Trial;
        if (name is not null && Plan.IsTrialName(name))
            return store.Trials.Register(name);
        return All.Count == 1 ? All[0].Trial : store.Trials.Register(TrialStore.Unrouted);
    }

    private static void Adopt(Store store, Sql transaction, Trial trial, SourcedPlan sourced, Limits limits)
    {
        JournalStore.Lock(transaction, trial);
        var plan = sourced.Plan;
        var now = store.Database.Time.GetUtcNow();
        var file = Path.GetFileName(sourced.Source);
        var history = JournalStore.Plans(transaction, trial).Select(recorded => recorded.Plan).ToList();

        // The first limits are journalled even if they are the defaults, which a later release may change.
        var last = JournalStore.Settings(transaction, trial, EntryKind.Limits).LastOrDefault();
        if (last is null || JsonFormat.Read<Limits>(last.Body.Span) != limits)
        {
            store.Journal.Append(transaction, trial, JournalInput.Of(limits, "configuration"));
            AuditStore.Record(transaction, trial, now, "configuration", "limits_set", JsonFormat.Write(limits));
        }

        if (Amendments.IsNew(plan, history, sourced.Source))
        {
            store.Journal.Append(transaction, trial, JournalInput.Of(plan, file));
            var (action, reason) = history.Count == 0 ? ("plan_adopted", "") : ("plan_amended", $": {plan.Amendment}");
            AuditStore.Record(transaction, trial, now, file, action, $"plan {plan.Hash}{reason}");
        }
    }
}
