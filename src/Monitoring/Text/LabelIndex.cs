namespace TrialMonitor.Monitoring;

/// <summary>Finds a label's place in a list, as <see cref="Labels.Comparer"/> matches them.</summary>
internal sealed class LabelIndex
{
    private readonly Dictionary<string, int> exact = [];
    private readonly Dictionary<string, int> loose = new(Labels.Comparer);

    public LabelIndex(IEnumerable<string> labels)
    {
        foreach (var (index, label) in labels.Index())
        {
            exact.TryAdd(label, index);
            loose.TryAdd(label, index);
        }
    }

    public int? Find(string? label) =>
        label is not null && (exact.TryGetValue(label, out var index) || loose.TryGetValue(label, out index))
            ? index
            : null;
}
