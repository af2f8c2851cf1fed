namespace TrialMonitor.Tables;

/// <summary>One comparison of two arms in a table, without a plan.</summary>
/// <param name="Cuts">Empty if each value of the subgroup's column is a stratum.</param>
/// <param name="MissingSubgroups">Codes that mean that the subgroup is missing.</param>
internal sealed record TableComparison(
    TableMapping Mapping,
    string Treatment,
    string Control,
    Endpoint Endpoint,
    string Subgroup,
    IReadOnlyList<decimal> Cuts,
    IReadOnlyList<string> MissingSubgroups
);
