namespace TrialMonitor.Tables;

/// <summary>What a table says of one patient under a plan.</summary>
/// <param name="Arm">Null in a blinded source's table.</param>
internal sealed record TablePatient(
    PatientRows Rows,
    string? Arm,
    Field[] Baseline,
    IReadOnlyList<Measurement> Outcomes
);
