namespace TrialMonitor.Monitoring;

/// <summary>
/// Rejected events that an amendment or a restoration may yet make usable, in their order of arrival.
/// </summary>
internal sealed class HeldEvents
{
    private readonly List<HeldEvent> events = [];

    public IReadOnlyList<HeldEvent> All => events;

    /// <summary>How many name something that the plan lacks.</summary>
    public int WithUnknownName { get; private set; }

    public void Add(HeldEvent held)
    {
        events.Add(held);
        WithUnknownName += held.Problem.UnknownName is null ? 0 : 1;
    }

    /// <summary>Hands over events to be judged again.</summary>
    public List<HeldEvent> Take(Predicate<HeldEvent> match)
    {
        var taken = events.FindAll(match);
        events.RemoveAll(match);
        WithUnknownName -= taken.Count(held => held.Problem.UnknownName is not null);
        return taken;
    }
}
