using TrialMonitor.Tables;

namespace TrialMonitor.Ingest.Publishing;

/// <summary>
/// The fields that a table gives under a plan, by their paths, and how the monitor compares their values.
/// </summary>
internal sealed class PlannedFields
{
    private readonly Dictionary<string, Func<string, string, bool>> comparers = [];
    private readonly Dictionary<string, Endpoint> endpoints = [];

    public PlannedFields(Plan plan, TableEvents table)
    {
        if (table.HasArms)
            comparers[EventFields.Arm] = (first, second) => plan.FindArm(first) == plan.FindArm(second);
        foreach (var factor in table.Factors)
        {
            var subgroup = plan.Subgroups.FirstOrDefault(one => one.Name == factor && one.Cuts.Count == 0);
            comparers[EventFields.Baseline + factor] = subgroup is null
                ? Labels.Same
                : (first, second) => subgroup.Read(first, out _) == subgroup.Read(second, out _);
        }

        foreach (var endpoint in plan.Endpoints)
        {
            var path = EventFields.Outcomes + endpoint.Name;
            endpoints[path] = endpoint;
            comparers[path] = (first, second) =>
                endpoint.ReadOutcome(first, out _) == endpoint.ReadOutcome(second, out _);
        }
    }

    public bool Has(string path) => comparers.ContainsKey(path);

    /// <summary>Null is a missing value.</summary>
    public bool AreSame(string path, string? first, string? second) =>
        first is null || second is null ? first == second : comparers[path](first, second);

    /// <summary>
    /// Whether a censored time has grown, or has ended in an event. That is new data, and no correction.
    /// </summary>
    public bool IsLongerFollowUp(string path, string? before, string? now) =>
        endpoints.TryGetValue(path, out var endpoint)
        && endpoint.ReadOutcome(before, out _) is { } earlier
        && endpoint.ReadOutcome(now, out _) is { } later
        && later.Supersedes(earlier);
}
