namespace TrialMonitor.Monitoring;

/// <summary>Patients as one plan reads them: each analysis's sample, and the pooled counts.</summary>
internal sealed class AnalysisSet
{
    private readonly Plan plan;
    private readonly LabelIndex arms;
    private readonly Reading[] before;
    private readonly Reading[] after;
    private readonly int?[] strataBefore;
    private readonly int?[] strataAfter;
    private readonly int[,] progress;
    private int enrolled;
    private int withdrawn;
    private int retracted;
    private int awaitingEnrolment;

    public AnalysisSet(Plan plan, IEnumerable<Patient> patients, ResultDetail detail)
    {
        this.plan = plan;
        arms = new LabelIndex(plan.Arms);
        before = new Reading[plan.Endpoints.Count];
        after = new Reading[plan.Endpoints.Count];
        strataBefore = new int?[plan.Subgroups.Count];
        strataAfter = new int?[plan.Subgroups.Count];
        progress = new int[plan.Endpoints.Count, Enum.GetValues<Progress>().Length];
        Samples =
        [
            .. plan.Endpoints.Select(endpoint =>
                plan.Subgroups.SelectMany(subgroup =>
                        plan.Treatments.Select(treatment => new AnalysisSample(
                            plan,
                            endpoint,
                            subgroup,
                            treatment,
                            detail
                        ))
                    )
                    .ToArray()
            ),
        ];
        foreach (var patient in patients)
            Move(null, patient);
    }

    /// <summary>For each endpoint, its analyses by subgroup and then by treatment.</summary>
    public AnalysisSample[][] Samples { get; }

    public IEnumerable<AnalysisSample> All => Samples.SelectMany(samples => samples);

    public int WithOutcome(int endpoint) => progress[endpoint, (int)Progress.Measured];

    public Accrual Accrual(long accepted, long rejected, DateTimeOffset? cutoff, bool closed) =>
        new(
            plan.Trial,
            plan.PlannedPatients,
            enrolled,
            withdrawn,
            retracted,
            awaitingEnrolment,
            [
                .. plan.Endpoints.Select(
                    (endpoint, e) =>
                        new EndpointAccrual(
                            endpoint.Name,
                            WithOutcome(e),
                            progress[e, (int)Progress.Pending],
                            progress[e, (int)Progress.Missing]
                        )
                ),
            ],
            accepted,
            rejected,
            cutoff,
            closed
        );

    public static Reading Read(Patient patient, Endpoint endpoint)
    {
        var index = Fields.IndexOf(patient.Outcomes, endpoint.Name);
        if (index < 0)
            return new Reading(patient.Withdrawn ? Progress.Missing : Progress.Pending, default);
        return endpoint.ReadOutcome(patient.Outcomes[index].Value, out _) is { } outcome
            ? new Reading(Progress.Measured, outcome)
            : new Reading(Progress.Missing, default);
    }

    /// <summary>Counts a patient as they are now instead of as they were.</summary>
    public void Move(Patient? from, Patient to)
    {
        var armBefore = from is null ? null : Count(from, -1, before, strataBefore);
        var armAfter = Count(to, +1, after, strataAfter);
        var subgroups = strataAfter.Length;
        var treatments = plan.Treatments.Count;
        for (var t = 0; t < treatments; t++)
        {
            var left = Role(from, armBefore, t);
            var joined = Role(to, armAfter, t);
            if (left is null && joined is null)
                continue;
            for (var e = 0; e < after.Length; e++)
            {
                for (var s = 0; s < subgroups; s++)
                {
                    Samples[e]
                        [s * treatments + t]
                        .Move(
                            left is { } was ? new Place(strataBefore[s], was, before[e]) : null,
                            joined is { } now ? new Place(strataAfter[s], now, after[e]) : null
                        );
                }
            }
        }
    }

    /// <summary>Updates the pooled counts, and reads the patient's outcomes and strata into the given arrays.</summary>
    /// <returns>The patient's index in <see cref="Plan.Arms"/>, or null if they are in no analysis.</returns>
    private int? Count(Patient patient, int sign, Reading[] readings, int?[] strata)
    {
        if (!patient.IsEnrolled)
        {
            if (patient.Retracted)
                retracted += sign;
            else
                awaitingEnrolment += sign;
            return null;
        }

        enrolled += sign;
        withdrawn += patient.Withdrawn ? sign : 0;
        for (var e = 0; e < readings.Length; e++)
        {
            readings[e] = Read(patient, plan.Endpoints[e]);
            progress[e, (int)readings[e].Progress] += sign;
        }

        for (var s = 0; s < strata.Length; s++)
            strata[s] = plan.Subgroups[s].Read(Fields.ValueOf(patient.Baseline, plan.Subgroups[s].Name), out _);
        return arms.Find(patient.Arm);
    }

    private Arm? Role(Patient? patient, int? arm, int treatment)
    {
        if (arm == treatment + 1)
            return Arm.Treated;
        return arm == 0 && plan.Treatments[treatment].IsConcurrent(patient?.EnrolledAt) ? Arm.Control : null;
    }
}
