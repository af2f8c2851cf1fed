namespace TrialMonitor.Simulation;

/// <summary>Feeds each of a generator's trials to a fold of its own, and closes it.</summary>
internal sealed class SimulatedMonitor(Plan plan, Assumptions assumptions, TrialGenerator generator)
{
    private static readonly FoldOptions Options = new()
    {
        Detail = ResultDetail.DecisionsOnly,
        CronFollowsEvents = true,
    };

    private readonly EventCalendar calendar = new(plan, assumptions);

    /// <summary>Picks the analyses whose alerts count. By default all do.</summary>
    public Func<AnalysisKey, bool> Counts { get; init; } = _ => true;

    /// <summary>Shown each endpoint's final look, from any thread.</summary>
    public Action<Look>? OnFinalLook { get; init; }

    public MonitoredTrial Run(RandomStream random)
    {
        var trial = new MonitoredTrial(assumptions.Start, Counts);
        var fold = new TrialFold(plan, finding => Record(finding, trial), Options);
        foreach (var trialEvent in calendar.Events(generator.Patients(random).Select(trial.Enrol)))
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
            case Alert alert:
                trial.Add(alert);
                break;
            case Rejection rejection:
                throw new InvalidOperationException($"A simulated event was rejected: {rejection.Reason}");
        }
    }
}
