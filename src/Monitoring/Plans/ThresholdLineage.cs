namespace TrialMonitor.Monitoring;

/// <summary>
/// Follows each threshold through a trial's plans. One that is renamed, or dropped and brought back, is still the
/// same, so that no amendment returns spent alpha or repeats an alert.
/// </summary>
internal sealed class ThresholdLineage
{
    private readonly List<Threshold> latest = [];

    /// <summary>Every threshold so far, each as it last stood.</summary>
    public IReadOnlyList<Threshold> Known => latest;

    /// <returns>
    /// The place in <see cref="Known"/> of each of the plan's thresholds. A new one is added at the end.
    /// </returns>
    public List<int> Follow(Plan plan)
    {
        var byName = plan.Thresholds.Select(IndexByName).ToList();
        var places = new List<int>();
        foreach (var (threshold, named) in plan.Thresholds.Zip(byName))
        {
            var place = named >= 0 ? named : FirstUnclaimed(threshold.Rule, [.. byName, .. places]);
            if (place == latest.Count)
                latest.Add(threshold);
            latest[place] = threshold;
            places.Add(place);
        }

        return places;
    }

    private int IndexByName(Threshold threshold) =>
        latest.FindIndex(known => known.Rule == threshold.Rule && Labels.Same(known.Name, threshold.Name));

    private int FirstUnclaimed(Rule rule, HashSet<int> claimed) =>
        Enumerable
            .Range(0, latest.Count)
            .FirstOrDefault(place => latest[place].Rule == rule && !claimed.Contains(place), latest.Count);
}
