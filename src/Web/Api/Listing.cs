using System.Text.Json.Serialization;

namespace TrialMonitor.Web;

/// <param name="Next">The path and query of the next page; null on the last.</param>
internal sealed record Listing<T>(
    IReadOnlyList<T> Items,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Next
);
