namespace TrialMonitor.Monitoring;

/// <summary>
/// What people are shown for a plan's names: the label where the plan gives one, and otherwise the name itself.
/// Results hold names alone, so a label can change without changing any of them.
/// </summary>
internal sealed class DisplayNames(Plan? plan)
{
    private static readonly HashSet<string> Answers = new(["yes", "no", "y", "n", "true", "false"], Labels.Comparer);

    /// <summary>A level that starts with one of these says how much, and not of what.</summary>
    private static readonly HashSet<string> Degrees = new(
        (
            "none low medium intermediate high mild moderate severe negative positive absent present normal abnormal "
            + "never former current other unknown up under over less more"
        ).Split(' '),
        Labels.Comparer
    );

    public static DisplayNames None { get; } = new(null);

    public string Trial(string name) => plan?.Label ?? name;

    public string Arm(string name)
    {
        if (plan?.FindArm(name) is not { } arm)
            return name;
        return (arm == 0 ? plan.ControlLabel : plan.Treatments[arm - 1].Label) ?? name;
    }

    public string Endpoint(string name) => FindEndpoint(name)?.Label ?? name;

    public string? Unit(string endpoint) => FindEndpoint(endpoint)?.Unit;

    public string Subgroup(string name) => FindSubgroup(name)?.Label ?? name;

    public string Level(string subgroup, string level) => FindSubgroup(subgroup)?.LabelOf(level) ?? level;

    /// <summary>An arm for a sentence, where a bare code would say nothing: "arm 3".</summary>
    public string ArmInProse(string name) => Arm(name).Any(char.IsLetter) ? Arm(name) : $"arm {Arm(name)}";

    /// <summary>
    /// A level for a sentence, with its factor unless it speaks for itself: "Asia", but "diabetes Yes".
    /// </summary>
    public string LevelInProse(string subgroup, string level)
    {
        var label = Level(subgroup, level);
        var isBand = FindSubgroup(subgroup) is { Cuts.Count: > 0 };
        return !isBand && SpeaksForItself(label) ? label : $"{Subgroup(subgroup)} {label}";
    }

    /// <summary>Whether another plan of the same hash shows everything in the same words.</summary>
    public bool SameAs(DisplayNames other) => All().SequenceEqual(other.All());

    private static bool SpeaksForItself(string label)
    {
        var startsWithLetter = label is [var first, ..] && char.IsLetter(first);
        return startsWithLetter && !Answers.Contains(label) && !Degrees.Contains(label.Split(' ')[0]);
    }

    private List<string?> All()
    {
        if (plan is null)
            return [];
        List<string?> all = [plan.Label, .. plan.Arms.Select(Arm)];
        foreach (var endpoint in plan.Endpoints)
            all.AddRange(endpoint.Label, endpoint.Unit);
        foreach (var subgroup in plan.Subgroups)
            all.AddRange([subgroup.Label, subgroup.Unit, .. subgroup.Strata.Select(subgroup.LabelOf)]);
        return all;
    }

    private Endpoint? FindEndpoint(string name) => plan?.Endpoints.FirstOrDefault(one => Labels.Same(one.Name, name));

    private Subgroup? FindSubgroup(string name) => plan?.Subgroups.FirstOrDefault(one => Labels.Same(one.Name, name));
}
