namespace TrialMonitor.Live;

/// <summary>The trials that this process monitors. Other trials' events are journalled and wait.</summary>
internal sealed class ServedTrials
{
    private readonly Store store;
    private readonly Dictionary<string, ServedTrial> byName;

    /// <summary>Chooses each trial's plan. Nothing is journalled before <see cref="Journal"/>.</summary>
    /// <exception cref="UnusableInputException">Not one plan file is usable.</exception>
    public ServedTrials(Store store, PlanSet files)
    {
        var review = new PlanReview(store, files);
        this.store = store;
        All = review.Trials;
        Faults = review.Faults;
        byName = All.ToDictionary(served => served.Trial.Name, Labels.Comparer);
    }

    /// <summary>In order of id.</summary>
    public IReadOnlyList<ServedTrial> All { get; }

    /// <summary>The plan files that were broken, refused or missing at the start.</summary>
    public IReadOnlyList<PlanFault> Faults { get; }

    /// <summary>Chooses the plans and journals them at once.</summary>
    /// <exception cref="UnusableInputException">Not one plan is usable.</exception>
    public static ServedTrials Adopt(Store store, IReadOnlyList<SourcedPlan> plans, Limits limits)
    {
        var served = new ServedTrials(store, new PlanSet(plans));
        served.Journal(limits);
        return served;
    }

    /// <summary>Journals the rules, the limits and the plans where they are new: all of them, or none.</summary>
    public void Journal(Limits limits) => store.Database.Write("adopt", sql =>
        {
            foreach (var served in All)
                new PlanAdoption(store, sql, served).Journal(limits);
        });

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
        var current = All.Where(one => !one.IsRetired).ToList();
        return current.Count == 1 ? current[0].Trial : store.Trials.Register(TrialStore.Unrouted);
    }
}
