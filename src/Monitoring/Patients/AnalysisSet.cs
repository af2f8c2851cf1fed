namespace TrialMonitor.Monitoring;

/// <summary>Patients as one plan reads them: each analysis's sample, and the pooled counts.</summary>
internal sealed class AnalysisSet
{
    private readonly Plan plan;
    private readonly PatientReading before;
    private readonly PatientReading after;

    /// <summary>Patients by endpoint and <see cref="Progress"/>.</summary>
    private readonly int[,] progress;

    private readonly int[] counts;

    /// <summary>By subgroup and then by treatment, as an endpoint's samples are.</summary>
    private readonly AllocationTrend[] trends;

    private int withdrawn;
    private int retracted;

    public AnalysisSet(Plan plan, IEnumerable<Patient> patients, RulesVersion rules)
    {
        this.plan = plan;
        before = new PatientReading(plan);
        after = new PatientReading(plan);
        progress = new int[plan.Endpoints.Count, Enum.GetValues<Progress>().Length];
        counts = new int[plan.Endpoints.Count];
        Samples = [.. plan.Endpoints.Select(endpoint => NewSamples(endpoint, rules))];
        trends = [.. Samples[0].Select(sample => new AllocationTrend(sample.Subgroup.Strata.Count))];
        foreach (var patient in patients)
            Move(null, patient);
    }

    /// <summary>For each endpoint, its analyses by subgroup and then by treatment.</summary>
    public AnalysisSample[][] Samples { get; }

    public IEnumerable<AnalysisSample> All => Samples.SelectMany(samples => samples);

    public int Enrolled { get; private set; }

    /// <summary>Patients of whom something arrived before their arm did.</summary>
    public int AwaitingEnrolment { get; private set; }

    /// <summary>The most <see cref="AnalysisSample.UnplacedInARow"/> in the latest patient's analyses.</summary>
    public int UnplacedInARow { get; private set; }

    public int WithOutcome(int endpoint) => progress[endpoint, (int)Progress.Measured];

    /// <summary>
    /// What an endpoint's schedule and spending count: its events, or else its patients with an outcome.
    /// </summary>
    public int Count(int endpoint) => counts[endpoint];

    /// <summary>The subgroups in whose strata some treatment's allocation has changed over time.</summary>
    public IEnumerable<Subgroup> WithChangingAllocation() =>
        Samples[0].Where((_, index) => trends[index].IsEvident()).Select(sample => sample.Subgroup).Distinct();

    public Accrual Accrual(long accepted, long rejected, DateTimeOffset? cutoff, bool closed) =>
        new(
            plan.Trial,
            plan.PlannedPatients,
            Enrolled,
            withdrawn,
            retracted,
            AwaitingEnrolment,
            [.. plan.Endpoints.Select(AccrualOf)],
            accepted,
            rejected,
            cutoff,
            closed
        );

    /// <summary>Counts a patient as they are now instead of as they were.</summary>
    public void Move(Patient? from, Patient to)
    {
        before.Read(from);
        after.Read(to);
        if (from is not null)
            Pool(from, before, -1);
        Pool(to, after, +1);
        UnplacedInARow = 0;
        for (var treatment = 0; treatment < plan.Treatments.Count; treatment++)
            MoveWithin(treatment);
    }

    private AnalysisSample[] NewSamples(Endpoint endpoint, RulesVersion rules) =>
        [
            .. from subgroup in plan.Subgroups
            from treatment in plan.Treatments
            select new AnalysisSample(plan, endpoint, subgroup, treatment, rules),
        ];

    private EndpointAccrual AccrualOf(Endpoint endpoint, int index) =>
        new(
            endpoint.Name,
            WithOutcome(index),
            progress[index, (int)Progress.Pending],
            progress[index, (int)Progress.Missing]
        )
        {
            Planned = endpoint.PlannedPatients,
        };

    private void MoveWithin(int treatment)
    {
        var left = before.SideFor(treatment);
        var joined = after.SideFor(treatment);
        if (left is null && joined is null)
            return;
        for (var subgroup = 0; subgroup < after.Strata.Length; subgroup++)
        {
            var index = subgroup * plan.Treatments.Count + treatment;
            trends[index].Move(before.AllocationIn(subgroup, left), after.AllocationIn(subgroup, joined));
            for (var endpoint = 0; endpoint < Samples.Length; endpoint++)
            {
                var sample = Samples[endpoint][index];
                sample.Move(before.PlaceIn(endpoint, subgroup, left), after.PlaceIn(endpoint, subgroup, joined));
                UnplacedInARow = Math.Max(UnplacedInARow, sample.UnplacedInARow);
            }
        }
    }

    private void Pool(Patient patient, PatientReading reading, int sign)
    {
        if (!patient.IsEnrolled)
        {
            if (patient.Retracted)
                retracted += sign;
            else
                AwaitingEnrolment += sign;
            return;
        }

        Enrolled += sign;
        withdrawn += patient.Withdrawn ? sign : 0;
        for (var endpoint = 0; endpoint < counts.Length; endpoint++)
        {
            progress[endpoint, (int)reading.Outcomes[endpoint].Progress] += sign;
            counts[endpoint] += reading.Outcomes[endpoint].Counts ? sign : 0;
        }
    }
}
