using System.Text.Json.Serialization;

namespace TrialMonitor.Tables;

/// <summary>
/// What became of a table's rows. Each row is counted once, so the used and the left out add up to the read.
/// </summary>
/// <param name="Used">Rows that gave an outcome.</param>
internal sealed record RowAccount(
    int Read,
    int Used,
    IReadOnlyDictionary<RowFate, int> LeftOut,
    [property: JsonIgnore] IReadOnlyList<string> Notes
)
{
    public string Summary()
    {
        var reasons = LeftOut.Select(reason => $", {reason.Value} {Words(reason.Key)}");
        return $"Rows: {Read} read, {Used} used{string.Concat(reasons)}.";
    }

    /// <summary>For people: the summary, then the notes.</summary>
    public IReadOnlyList<string> Describe() => [Summary(), .. Notes];

    private static string Words(RowFate fate) =>
        fate switch
        {
            RowFate.NotSelected => "not selected by 'where'",
            RowFate.NoPatient => "without a patient",
            RowFate.NoArm => "without an arm",
            RowFate.OtherArm => "in another arm",
            RowFate.NoOutcome => "without an outcome",
            RowFate.NoSubgroup => "without a subgroup",
            RowFate.NoBlock => "without a block",
            RowFate.Unmatched => "in a block that lacks an arm",
            RowFate.Repeated => "repeating a patient's outcome",
            RowFate.SmallStratum => "in a stratum that is too small",
            _ => "rejected by the plan",
        };
}
