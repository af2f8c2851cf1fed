namespace TrialMonitor.Tables;

/// <summary>What the user said about a table's columns. The rest is guessed.</summary>
/// <param name="Mapping">The patient, the arm and the declared codes, as far as they were given.</param>
internal sealed record DraftHints(TableMapping Mapping)
{
    public string? Control { get; init; }
    public IReadOnlyList<string> Outcomes { get; init; } = [];
    public IReadOnlyList<string> Subgroups { get; init; } = [];

    /// <summary>Missing codes that were given without a column, and so are the outcomes'.</summary>
    public IReadOnlyList<string> OutcomeCodes { get; init; } = [];

    public IReadOnlyList<string> Columns =>
        [.. Mapping.PatientColumns.Append(Mapping.Arm).OfType<string>(), .. Outcomes, .. Subgroups];
}
