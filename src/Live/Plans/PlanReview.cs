namespace TrialMonitor.Live;

/// <summary>
/// Decides which plan each trial runs under, and journals nothing. A trial whose file is broken, refused or missing
/// keeps its journalled plan, so that one mistake cannot leave any trial unwatched.
/// </summary>
internal sealed class PlanReview
{
    private readonly Store store;
    private readonly List<ServedTrial> trials = [];
    private readonly List<PlanFault> faults = [];
    private readonly Dictionary<string, string> refusalByTrial = new(Labels.Comparer);

    /// <exception cref="UnusableInputException">Not one plan file is usable.</exception>
    public PlanReview(Store store, PlanSet files)
    {
        this.store = store;
        faults.AddRange(files.Errors.Select(error => new PlanFault(null, $"A plan file cannot be used: {error}")));
        foreach (var plans in files.Plans.GroupBy(sourced => sourced.Plan.Trial, Labels.Comparer))
            Review(plans.Key, [.. plans]);
        if (trials.Count == 0)
            throw new UnusableInputException(string.Join('\n', files.Errors.Concat(refusalByTrial.Values)));

        var unserved = store.Trials.All().Except(trials.Select(served => served.Trial)).ToList();
        foreach (var trial in unserved.Where(trial => !files.Skipped.Contains(trial.Name, Labels.Comparer)))
            KeepJournalledPlan(trial);
    }

    /// <summary>In order of id.</summary>
    public IReadOnlyList<ServedTrial> Trials => [.. trials.OrderBy(served => served.Trial.Id)];

    public IReadOnlyList<PlanFault> Faults => faults;

    /// <summary>Holds a plan against the trial's journal.</summary>
    /// <returns>What an amendment would do to the patients; null if the plan is no amendment.</returns>
    /// <exception cref="UnusableInputException">
    /// The plan may not replace the journalled one, whatever the data.
    /// </exception>
    public static AmendmentPreview? Preview(Store store, Trial trial, SourcedPlan sourced)
    {
        var history = store.Journal.Plans(trial).Select(recorded => recorded.Plan).ToList();
        if (Amendments.Classify(sourced.Plan, history, sourced.Source) != PlanChange.Amended)
            return null;
        return AmendmentPreview.Of(store.Journal.Read(trial), sourced.Plan);
    }

    private void Review(string name, List<SourcedPlan> plans)
    {
        var files = string.Join(" and ", plans.Select(sourced => sourced.Source));
        if (plans.Count > 1)
        {
            var twice = $"{files}: each is a plan for trial {name}. Keep one.";
            Refuse(name, twice, forOperator: twice);
            return;
        }

        var trial = store.Trials.Register(name);
        try
        {
            Preview(store, trial, plans[0])?.ThrowIfRefused(files);
            trials.Add(new ServedTrial(trial, plans[0].Plan) { Source = files });
        }
        catch (UnusableInputException refusal)
        {
            // The reason may count the patients of an arm, so the operator is not given it.
            Refuse(
                name,
                refusal.Message,
                forOperator: $"{files} was refused as an amendment of trial {name}, which keeps its journalled plan. "
                    + "Its statistician has been told why, and 'check --preview' says it too."
            );
        }
    }

    private void Refuse(string trial, string reason, string forOperator)
    {
        refusalByTrial[trial] = reason;
        faults.Add(new PlanFault(trial, forOperator));
    }

    private void KeepJournalledPlan(Trial trial)
    {
        var plans = store.Journal.Plans(trial);
        if (plans.Count == 0)
            return;

        if (!refusalByTrial.TryGetValue(trial.Name, out var reason))
        {
            // A closed trial may lose its file. It is still watched, since the close may prove a mistake.
            if (store.Folds.Accrual(trial) is { Closed: true })
            {
                trials.Add(new ServedTrial(trial, plans[^1].Plan) { IsRetired = true });
                return;
            }

            reason = "Its plan file is missing or cannot be read.";
            faults.Add(
                new PlanFault(
                    trial.Name,
                    $"Trial {trial.Name} has no usable plan file, and keeps its journalled plan. "
                        + "Put the file back, or name the trial in --skip-trials to stop monitoring it here."
                )
            );
        }

        trials.Add(new ServedTrial(trial, plans[^1].Plan) { WhyNoFile = reason });
    }
}
