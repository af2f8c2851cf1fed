namespace TrialMonitor.Simulation;

/// <summary>What a study keeps of one simulated trial.</summary>
/// <param name="start">When enrolment opened.</param>
internal sealed class MonitoredTrial(DateTimeOffset start)
{
    private readonly Dictionary<string, TrialMoment> firstAlertByThreshold = [];
    private readonly Dictionary<string, int> lastTestedByEndpoint = [];
    private TrialMoment? latestLook;

    /// <summary>The looks that tested new data, summed over the endpoints.</summary>
    public int Looks { get; private set; }

    public long OutcomesOutOfRange { get; private set; }

    public TrialMoment? FirstAlert(Threshold threshold) => firstAlertByThreshold.GetValueOrDefault(threshold.Name);

    public SimulatedPatient Enrol(SimulatedPatient patient)
    {
        OutcomesOutOfRange += patient.Outcomes.Count(outcome => outcome.OutOfRange);
        return patient;
    }

    public void Add(Look look)
    {
        var time = look.Due ?? look.Cutoff ?? start;
        latestLook = new TrialMoment(look.Patients, (time - start).TotalDays);

        var isTested = look.Analyses.Any(analysis => analysis.Status == AnalysisStatus.Tested);
        if (isTested && look.Patients > lastTestedByEndpoint.GetValueOrDefault(look.Endpoint))
        {
            lastTestedByEndpoint[look.Endpoint] = look.Patients;
            Looks++;
        }
    }

    /// <summary>An alert follows the look that raised it.</summary>
    public void Add(Alert alert)
    {
        if (latestLook is not null)
            firstAlertByThreshold.TryAdd(alert.Threshold, latestLook);
    }
}
