namespace TrialMonitor.Monitoring;

/// <summary>
/// Rejected events that an amendment or a restoration may yet make usable, in their order of arrival.
/// </summary>
internal sealed class HeldEvents
{
    private readonly List<HeldEvent> events = [];

    /// <summary>
    /// By patient, the types of their events that name something the plan lacks and were not since put right.
    /// </summary>
    private readonly Dictionary<string, List<EventType>> unresolved = [];

    public IReadOnlyList<HeldEvent> All => events;

    /// <summary>
    /// How many patients have an event that names something the plan lacks, and no other in its place.
    /// </summary>
    public int PatientsWithUnknownName => unresolved.Count;

    public void Add(HeldEvent held)
    {
        events.Add(held);
        if (held.Problem.UnknownName is null)
            return;
        unresolved.TryAdd(held.Event.Patient, []);
        unresolved[held.Event.Patient].Add(held.Event.Type);
    }

    /// <summary>
    /// An accepted event stands in for a rejected one of its type, and a retraction makes them all moot.
    /// </summary>
    public void NoteAccepted(TrialEvent e)
    {
        if (unresolved.Count == 0 || !unresolved.TryGetValue(e.Patient, out var types))
            return;
        types.RemoveAll(type => type == e.Type || e.Type == EventType.Retraction);
        if (types.Count == 0)
            unresolved.Remove(e.Patient);
    }

    /// <summary>Judges events again. Those that are still rejected must be added again.</summary>
    public void Retry(Predicate<HeldEvent> match, Action<HeldEvent> judge)
    {
        var taken = events.FindAll(match);
        var wereResolved = taken.Select(held => held.Event.Patient).Where(id => !unresolved.ContainsKey(id)).ToList();
        events.RemoveAll(match);
        taken.ForEach(held => unresolved.Remove(held.Event.Patient));
        taken.ForEach(judge);
        wereResolved.ForEach(patient => unresolved.Remove(patient));
    }
}
