namespace TrialMonitor.Monitoring;

/// <summary>
/// One patient as a plan reads them. It is filled afresh for each, because that happens at every event.
/// </summary>
internal sealed class PatientReading(Plan plan)
{
    private readonly LabelIndex arms = plan.IndexArms();

    /// <summary>The patient's place in <see cref="Plan.Arms"/>; null if they are in no analysis.</summary>
    private int? arm;

    public Reading[] Outcomes { get; } = new Reading[plan.Endpoints.Count];
    public int?[] Strata { get; } = new int?[plan.Subgroups.Count];
    public DateTime? EnrolledAt { get; private set; }
    public string? Block { get; private set; }

    public void Read(Patient? patient)
    {
        arm = null;
        if (patient is not { IsEnrolled: true })
            return;

        arm = arms.Find(patient.Arm);
        EnrolledAt = patient.EnrolledAt;
        Block = plan.CompareWithin is { } blocking ? blocking.BlockOf(patient.Baseline, patient.EnrolledAt) : "";
        for (var e = 0; e < Outcomes.Length; e++)
            Outcomes[e] = Reading.Of(patient, plan.Endpoints[e]);
        for (var s = 0; s < Strata.Length; s++)
            Strata[s] = plan.Subgroups[s].Read(Fields.ValueOf(patient.Baseline, plan.Subgroups[s].Name), out _);
    }

    /// <returns>The patient's side in a treatment's comparison; null if they have no part in it.</returns>
    public Arm? SideFor(int treatment)
    {
        if (arm == treatment + 1)
            return Arm.Treated;
        return arm == 0 && plan.Treatments[treatment].IsConcurrent(EnrolledAt) ? Arm.Control : null;
    }

    public Place? PlaceIn(int endpoint, int subgroup, Arm? side) =>
        side is { } known ? new Place(Strata[subgroup], known, Block, Outcomes[endpoint]) : null;

    /// <returns>Null unless the side, the stratum and the time are all known.</returns>
    public Allocation? AllocationIn(int subgroup, Arm? side) =>
        side is { } known && Strata[subgroup] is { } stratum && EnrolledAt is { } time
            ? new Allocation(stratum, known, time)
            : null;
}
