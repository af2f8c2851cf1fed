namespace TrialMonitor.Tables;

/// <summary>One comparison of two arms in a table, without a plan.</summary>
internal sealed record TableComparison(
    TableMapping Mapping,
    string Treatment,
    string Control,
    Endpoint Endpoint,
    string Subgroup
)
{
    /// <summary>Empty if each value of the subgroup's column is a stratum.</summary>
    public IReadOnlyList<decimal> Cuts { get; init; } = [];

    /// <summary>The columns whose values, crossed, are the blocks within which patients are compared.</summary>
    public IReadOnlyList<string> Within { get; init; } = [];

    /// <summary>Missing codes that were given without a column, and so hold for the subgroup too.</summary>
    public IReadOnlyList<string> SharedCodes { get; init; } = [];
}
