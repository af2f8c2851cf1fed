namespace TrialMonitor.Monitoring;

/// <summary>
/// Gives each name in one of a plan's lists a key that lasts through amendments, so that a renamed arm or level keeps
/// its spent alpha, its alerts and its place in the boundary.
/// </summary>
internal sealed class LastingNames
{
    private readonly Dictionary<string, string> keys = new(Labels.Comparer);

    public string KeyOf(string name) => keys[name];

    public void Follow(IEnumerable<string> names, IEnumerable<Rename> renames)
    {
        foreach (var rename in renames)
        {
            if (!keys.ContainsKey(rename.New) && keys.Remove(rename.Old, out var key))
                keys[rename.New] = key;
        }

        foreach (var name in names.Where(name => !keys.ContainsKey(name)))
        {
            // An old name may come back for something else.
            var isTaken = keys.Values.Contains(name, Labels.Comparer);
            keys[name] = isTaken ? FormattableString.Invariant($"{name}\0{keys.Count}") : name;
        }
    }
}
