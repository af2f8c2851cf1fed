namespace TrialMonitor.Simulation;

/// <summary>What a study keeps of one simulated trial.</summary>
/// <param name="start">When enrolment opened.</param>
/// <param name="counts">Picks the analyses whose alerts count.</param>
internal sealed class MonitoredTrial(DateTimeOffset start, Func<AnalysisKey, bool> counts)
{
    private readonly Dictionary<string, TrialMoment> firstAlertByThreshold = [];
    private readonly Dictionary<string, int> lastTestedByEndpoint = [];
    private readonly HashSet<string> completeEndpoints = [];
    private readonly HashSet<string> crossedByFinalTest = [];
    private TrialMoment? latestLook;

    /// <summary>The looks that tested new data, summed over the endpoints.</summary>
    public int Looks { get; private set; }

    /// <summary>From the start to the latest look.</summary>
    public double Days => latestLook?.Day ?? 0;

    public long OutcomesOutOfRange { get; private set; }

    public TrialMoment? FirstAlert(Threshold threshold) => firstAlertByThreshold.GetValueOrDefault(threshold.Name);

    /// <summary>Whether one test at the planned size, given the threshold's whole alpha, would have alerted.</summary>
    public bool FinalTestCrosses(Threshold threshold) => crossedByFinalTest.Contains(threshold.Name);

    public SimulatedPatient Enrol(SimulatedPatient patient)
    {
        OutcomesOutOfRange += patient.Outcomes.Count(outcome => outcome.OutOfRange);
        return patient;
    }

    public void Add(Look look)
    {
        var time = look.Due ?? look.Cutoff ?? start;
        latestLook = new TrialMoment(look.Patients, look.Events, (time - start).TotalDays);

        var size = look.Events ?? look.Patients;
        var isTested = look.Analyses.Any(analysis => analysis.Status == AnalysisStatus.Tested);
        if (isTested && size > lastTestedByEndpoint.GetValueOrDefault(look.Endpoint))
        {
            lastTestedByEndpoint[look.Endpoint] = size;
            Looks++;
        }

        var isComplete = look.Trigger == Trigger.Close || look.Fraction is >= 1;
        if (isComplete && completeEndpoints.Add(look.Endpoint))
            AddFinalTest(look);
    }

    /// <summary>An alert follows the look that raised it.</summary>
    public void Add(Alert alert)
    {
        if (alert.State == AlertState.Firing && counts(alert.Analysis.Key) && latestLook is not null)
            firstAlertByThreshold.TryAdd(alert.Threshold, latestLook);
    }

    private void AddFinalTest(Look look)
    {
        var checks = look
            .Analyses.Where(analysis => counts(analysis.Key))
            .SelectMany(analysis => analysis.Thresholds ?? []);
        crossedByFinalTest.UnionWith(checks.Where(check => check.P <= check.Alpha).Select(check => check.Name));
    }
}
