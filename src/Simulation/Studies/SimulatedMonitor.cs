namespace TrialMonitor.Simulation;

/// <summary>Feeds each of a generator's trials to a fold of its own, and closes it.</summary>
internal sealed class SimulatedMonitor(Plan plan, Assumptions assumptions, TrialGenerator generator)
{
    private static readonly FoldOptions Options = new() { Describe = false, CronFollowsEvents = true };

    /// <summary>Picks the analyses whose alerts count. By default all do.</summary>
    public Func<AnalysisKey, bool> Counts { get; init; } = _ => true;

    /// <summary>Shown each endpoint's final look, from any thread.</summary>
    public Action<Look>? OnFinalLook { get; init; }

    public MonitoredTrial Run(RandomStream random)
    {
        var trial = new MonitoredTrial(assumptions.Start);
        var fold = new TrialFold(plan, finding => Record(finding, trial), Options);
        foreach (var trialEvent in generator.Events(generator.Patients(random).Select(trial.Enrol)))
            fold.Apply(trialEvent);
        fold.Look(new LookRequest(Trigger.Close));
        return trial;
    }

    private void Record(Finding finding, MonitoredTrial trial)
    {
        switch (finding)
        {
            case Look look:
                trial.Add(look);
                if (look.Trigger == Trigger.Close)
                    OnFinalLook?.Invoke(look);
                break;
            case Alert { State: AlertState.Firing } alert when Counts(alert.Analysis.Key):
                trial.Add(alert);
                break;
            case Rejection rejection:
                throw new InvalidOperationException($"A simulated event was rejected: {rejection.Reason}");
        }
    }
}
