namespace TrialMonitor.Reports;

/// <summary>Finds a look among those that the statistician voided.</summary>
internal static class Voids
{
    /// <returns>Null if the look still counts.</returns>
    public static string? ReasonFor(this IEnumerable<VoidedLooks> voided, string endpoint, int look) =>
        voided.FirstOrDefault(one => Labels.Same(one.Endpoint, endpoint) && one.Looks.Contains(look))?.Reason;

    /// <summary>Such as "Look 4" or "Looks 1 to 3 and 6".</summary>
    public static string Name(IReadOnlyList<int> looks)
    {
        var runs = looks
            .Order()
            .Index()
            .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
            .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()} to {run.Last()}");
        return $"{(looks.Count == 1 ? "Look" : "Looks")} {Prose.List(runs)}";
    }
}
