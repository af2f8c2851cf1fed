namespace TrialMonitor.Simulation;

/// <summary>Runs simulated trials through the fold that watches real ones, and counts its alerts.</summary>
internal sealed class PlanStudy(Plan plan, Assumptions assumptions) : IStudy
{
    public int Sets => assumptions.Heterogeneity.Count > 0 ? 2 : 1;

    public StudyPage Report(MonteCarlo monteCarlo) => PlanPage.Of(plan, assumptions, Run(monteCarlo));

    public PlanPerformance Run(MonteCarlo monteCarlo)
    {
        if (assumptions.Patients > Assumptions.MaxPatients)
        {
            throw new UnusableInputException(
                $"a simulated trial has at most {Assumptions.MaxPatients} patients; "
                    + "give fewer 'patients' in a file of assumptions"
            );
        }

        var warnings = new StudyWarnings(plan, assumptions);
        var nulls = RunWithoutHeterogeneity(monteCarlo, warnings);
        var alternatives = Sets > 1 ? RunWithHeterogeneity(monteCarlo) : [];
        var thresholds = plan.Thresholds.Select(t => ThresholdPerformance.Of(t, nulls, alternatives)).ToList();
        return new PlanPerformance(
            plan.Trial,
            plan.Hash,
            monteCarlo.Seed,
            monteCarlo.Trials,
            assumptions.Patients,
            plan.AnalysisCount,
            nulls.Average(trial => trial.Looks) / plan.Endpoints.Count,
            nulls.Average(trial => trial.Days),
            thresholds,
            warnings.Bias.FurthestFromHalf(),
            [.. warnings.Of(nulls, thresholds)]
        );
    }

    private MonitoredTrial[] RunWithoutHeterogeneity(MonteCarlo monteCarlo, StudyWarnings warnings)
    {
        var generator = new TrialGenerator(plan, assumptions, heterogeneous: false);
        var monitor = new SimulatedMonitor(plan, assumptions, generator) { OnFinalLook = warnings.AddFinalLook };
        return monteCarlo.Run("null", monitor.Run);
    }

    private MonitoredTrial[] RunWithHeterogeneity(MonteCarlo monteCarlo)
    {
        var generator = new TrialGenerator(plan, assumptions, heterogeneous: true);
        var touched = assumptions.Heterogeneity.SelectMany(AnalysesTouchedBy).ToHashSet();
        var monitor = new SimulatedMonitor(plan, assumptions, generator) { Counts = touched.Contains };
        return monteCarlo.Run("alternative", monitor.Run);
    }

    /// <summary>A change to the controls touches every treatment's analysis.</summary>
    private IEnumerable<AnalysisKey> AnalysesTouchedBy(OutcomeRule rule)
    {
        var endpoint = plan.Endpoints[rule.Endpoint];
        var subgroup = plan.Subgroups[rule.Stratum.GetValueOrDefault().Subgroup];
        var treatments = plan.Treatments.Where((_, t) => rule.Arm is null or 0 || rule.Arm == t + 1);
        return treatments.Select(treatment => new AnalysisKey(endpoint.Name, subgroup.Name, treatment.Name));
    }
}
