namespace TrialMonitor.Monitoring;

/// <summary>Finds a label's place in a list, as <see cref="Labels.Comparer"/> matches them.</summary>
internal sealed class LabelIndex
{
    private readonly Dictionary<string, int> exact = [];
    private readonly Dictionary<string, int> loose = new(Labels.Comparer);

    /// <param name="renames">Old names, each of which finds the place of its new name.</param>
    public LabelIndex(IEnumerable<string> labels, IEnumerable<Rename>? renames = null)
    {
        foreach (var (index, label) in labels.Index())
            Add(label, index);
        foreach (var rename in renames ?? [])
        {
            if (Find(rename.New) is { } index)
                Add(rename.Old, index);
        }
    }

    public int? Find(string? label) =>
        label is not null && (exact.TryGetValue(label, out var index) || loose.TryGetValue(label, out index))
            ? index
            : null;

    private void Add(string label, int index)
    {
        exact.TryAdd(label, index);
        loose.TryAdd(label, index);
    }
}
