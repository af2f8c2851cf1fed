namespace TrialMonitor.Monitoring;

/// <summary>Holds analyses against the plan's thresholds, and decides what the board is told.</summary>
internal sealed class ThresholdMonitor(TrialContext trial, Cohort cohort, Action<Finding> report)
{
    private readonly ThresholdLineage lineage = new();

    /// <summary>One for each of the lineage's thresholds.</summary>
    private readonly List<AlphaAccount> everyAccount = [];

    private readonly List<RuleState> alerted = [];

    /// <summary>The looks that standing alerts rest on. Thresholds that fired together share one.</summary>
    private List<RetakenLook> retaken = [];

    private List<AnalysisKey> analyses = [];

    /// <summary>One for each of the plan's thresholds.</summary>
    public IReadOnlyList<AlphaAccount> Accounts { get; private set; } = [];

    public void FollowPlan(IEnumerable<AnalysisSample> samples)
    {
        analyses = [.. samples.Select(sample => sample.Key)];
        var places = lineage.Follow(trial.Plan);
        foreach (var threshold in lineage.Known.Skip(everyAccount.Count))
            everyAccount.Add(new AlphaAccount(threshold, trial));
        Accounts = [.. places.Select(place => everyAccount[place])];
        ShareAlpha();
    }

    public List<ThresholdCheck> Check(Evidence evidence, IHeterogeneityTest test, double fraction) =>
        [
            .. Accounts.Select(account =>
                account[evidence.Sample.Key].Check(account.Threshold, account.Share, fraction, evidence, test)
            ),
        ];

    public void Restore(Evidence recorded)
    {
        foreach (var (account, check) in Accounts.Zip(recorded.Analysis.Thresholds ?? []))
            account[recorded.Sample.Key].Restore(check, recorded);
    }

    /// <summary>Reports the alerts that follow from a look, whether it was just computed or was recorded.</summary>
    public void Raise(Look look, AnalysisSample[] samples)
    {
        KeepLaterCrossings(look, samples);
        Patient?[]? patients = null;
        foreach (var (analysis, sample) in look.Analyses.Zip(samples))
        {
            RetakenLook? again = null;
            foreach (var (account, check) in Accounts.Zip(analysis.Thresholds ?? []))
            {
                var rule = account[sample.Key];
                if (News(rule.Alert, check) is not { } state)
                    continue;

                var alert = AlertFactory.Of(state, Occasion.Of(look), analysis, check, rule.Alert?.FiringId, trial);
                patients ??= RetakenLook.WithOutcome(cohort.Patients, sample.Endpoint);
                again ??= new RetakenLook(sample.PlanOfItsOwn, patients, look.Cutoff);
                rule.Alert =
                    state == AlertState.Cleared ? null : new StandingAlert(alert, account.Threshold, check, again);
                if (!alerted.Contains(rule))
                    alerted.Add(rule);
                report(alert);
            }
        }

        if (patients is not null)
            FindRetakenLooks();
    }

    /// <summary>Carries a change into the looks that alerts rest on. Call before the cohort changes.</summary>
    public void Note(PatientChange change)
    {
        foreach (var look in retaken)
            look.Note(change, cohort, trial.Rules);
    }

    /// <summary>
    /// Reports each alert that the changes since the last call have, on balance, undermined or restored.
    /// </summary>
    public void Recheck()
    {
        foreach (var rule in alerted)
        {
            if (rule.Alert?.Recheck(rule, trial) is { } news)
                report(news);
        }

        foreach (var look in retaken)
            look.Settle();
    }

    /// <summary>
    /// Returns the looks' alpha, and withdraws the alerts that rest on them. A later look that crossed alerts instead.
    /// </summary>
    public void Void(VoidedLooks voided)
    {
        var looks = voided.Looks.ToHashSet();
        foreach (var rule in everyAccount.SelectMany(account => account.StatesOf(voided.Endpoint)))
        {
            rule.Forget(looks);
            if (rule.Alert is not { } alert)
                continue;
            if (alert.Later is { } later && looks.Contains(later.Occasion.Look))
                alert.Later = null;
            if (looks.Contains(alert.LookNumber))
                Withdraw(rule, alert, voided.Reason);
        }

        FindRetakenLooks();
        ShareAlpha();
    }

    private static AlertState? News(StandingAlert? standing, ThresholdCheck check)
    {
        if (standing is null)
            return check.Crossed ? AlertState.Firing : null;
        if (check.Crossed && !standing.Supported)
            return AlertState.Reinstated;
        return NominalRule.Clears(check) ? AlertState.Cleared : null;
    }

    private void KeepLaterCrossings(Look look, AnalysisSample[] samples)
    {
        if (alerted.Count == 0 || trial.Detail == ResultDetail.DecisionsOnly)
            return;
        Patient[]? patients = null;
        foreach (var (analysis, sample) in look.Analyses.Zip(samples))
        {
            foreach (var (account, check) in Accounts.Zip(analysis.Thresholds ?? []))
            {
                if (!check.Crossed || account[sample.Key].Alert is not { } alert)
                    continue;
                patients ??= [.. cohort.Patients];
                alert.Later = new LaterCrossing(Occasion.Of(look), check, sample.PlanOfItsOwn, patients);
            }
        }
    }

    private void Withdraw(RuleState rule, StandingAlert alert, string reason)
    {
        report(alert.Voided(reason, trial));
        var successor = alert.Successor(rule, cohort, trial);
        rule.Alert = successor?.Standing;
        if (successor?.Firing is { } firing)
            report(firing);
    }

    private void ShareAlpha()
    {
        foreach (var (account, threshold) in Accounts.Zip(trial.Plan.Thresholds))
            account.Follow(threshold, analyses, trial.Plan.Multiplicity);
    }

    private void FindRetakenLooks() =>
        retaken = [.. alerted.Select(rule => rule.Alert?.Look).OfType<RetakenLook>().Distinct()];
}
