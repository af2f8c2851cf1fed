namespace TrialMonitor.Simulation;

/// <summary>
/// The cancer trial of <c>examples/cancer/</c>: one draw from its assumptions, dated by the day as a real export is.
/// The seed was chosen for its story, an alert on survival two looks before the end.
/// </summary>
internal static class CancerTrial
{
    private const long Seed = 2;
    private const int Survival = 0;
    private const int Response = 1;

    private static readonly Measurement NoResponse = new("no", 0, OutOfRange: false);

    public static ExampleTrial Generate()
    {
        var (plan, assumptions) = ExampleTrial.ReadDesign("cancer/");
        var random = RandomStream.For(Seed, plan.Trial, 0);
        var patients = new TrialGenerator(plan, assumptions, heterogeneous: true)
            .Patients(random)
            .Select(ByTheDay)
            .Select(patient => WithPossibleResponse(patient, assumptions.FollowUp));

        var ages = new VariedAges(plan, random);
        var events = new EventCalendar(plan, assumptions).Events(patients);
        return new ExampleTrial(plan, [.. events.Select(ages.In)]);
    }

    private static SimulatedPatient ByTheDay(SimulatedPatient patient) =>
        patient with
        {
            Enrolled = Midnight(patient.Enrolled),
            Withdrawn = patient.Withdrawn is { } withdrawn ? Midnight(withdrawn).AddDays(1) : null,
        };

    private static DateTimeOffset Midnight(DateTimeOffset time) => time - time.TimeOfDay;

    /// <summary>Endpoints are drawn independently, but a patient who dies before the scan has not responded.</summary>
    private static SimulatedPatient WithPossibleResponse(SimulatedPatient patient, TimeSpan timeToScan)
    {
        var outcomes = patient.Outcomes.ToArray();
        if (outcomes[Survival].Value <= timeToScan.TotalDays)
            outcomes[Response] = NoResponse;
        return patient with { Outcomes = outcomes };
    }
}
