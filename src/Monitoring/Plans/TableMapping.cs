namespace TrialMonitor.Monitoring;

/// <summary>The columns that turn a table's rows into events.</summary>
/// <param name="Patient">Without it, each row is a patient.</param>
/// <param name="Time">Without it, rows count in file order.</param>
internal sealed record TableMapping(string? Patient, string Arm, string? Time, IReadOnlyList<RowFilter> Where)
{
    /// <summary>A second table of baseline factors, joined on the patient. Relative to the plan's folder.</summary>
    public string? BaselineFile { get; init; }

    public string? Sheet { get; init; }
    public string? Encoding { get; init; }
    public DecimalMark? DecimalMark { get; init; }
    public DateOrder? DateOrder { get; init; }
}
