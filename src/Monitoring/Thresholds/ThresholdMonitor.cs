using System.Collections;

namespace TrialMonitor.Monitoring;

/// <summary>Holds analyses against the plan's thresholds, and decides what the board is told.</summary>
internal sealed class ThresholdMonitor(Cohort cohort, Action<Finding> report)
{
    private readonly List<AlphaAccount> everyAccount = [];
    private readonly List<RuleState> alerted = [];
    private List<AlphaAccount> accounts = [];

    public void Follow(Plan plan, AnalysisSet analyses) =>
        accounts = AlphaAccount.Open(plan, [.. analyses.All.Select(sample => sample.Key)], everyAccount);

    public List<ThresholdCheck> Check(Evidence evidence, double fraction) =>
        [
            .. accounts.Select(account =>
                account[evidence.Sample.Key].Check(account.Threshold, account.Share, fraction, evidence)
            ),
        ];

    public void Restore(Analysis recorded, AnalysisSample sample)
    {
        foreach (var (account, check) in accounts.Zip(recorded.Thresholds ?? []))
            account[sample.Key].Restore(check, recorded, sample);
    }

    /// <summary>Reports the alerts that follow from a look, whether it was just computed or was recorded.</summary>
    public void Raise(Look look, Endpoint endpoint, AnalysisSample[] samples)
    {
        var occasion = Occasion.Of(look);
        BitArray? members = null;
        foreach (var (analysis, sample) in look.Analyses.Zip(samples))
        {
            foreach (var (account, check) in accounts.Zip(analysis.Thresholds ?? []))
            {
                var rule = account[sample.Key];
                if (News(rule.Alert, check) is not { } state)
                    continue;

                var alert = AlertFactory.Of(state, occasion, analysis, check, rule.Alert?.FiringId);
                members ??= Measured(endpoint);
                var standing = new StandingAlert(alert, account.Threshold, check, sample.PlanOfItsOwn, members);
                rule.Alert = state == AlertState.Cleared ? null : standing;
                if (!alerted.Contains(rule))
                    alerted.Add(rule);
                report(alert);
            }
        }
    }

    /// <summary>
    /// Reports each alert that a change to a patient undermines or restores. Call before the cohort changes.
    /// </summary>
    public void Review(PatientChange change, long maxBytes, DateTimeOffset? cutoff)
    {
        foreach (var rule in alerted)
        {
            if (rule.Alert?.Review(change, cohort, rule, maxBytes, cutoff) is { } news)
                report(news);
        }
    }

    private static AlertState? News(StandingAlert? standing, ThresholdCheck check)
    {
        if (standing is null)
            return check.Crossed ? AlertState.Firing : null;
        if (check.Crossed && !standing.Supported)
            return AlertState.Reinstated;
        return NominalRule.Clears(check) ? AlertState.Cleared : null;
    }

    private BitArray Measured(Endpoint endpoint) =>
        new([
            .. cohort.Patients.Select(patient =>
                patient.IsEnrolled && AnalysisSet.Read(patient, endpoint).Progress == Progress.Measured
            ),
        ]);
}
