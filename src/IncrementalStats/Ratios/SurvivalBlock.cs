namespace IncrementalStats;

/// <summary>One block's patients, counted by the time of their event or censoring, or by their entry.</summary>
internal sealed class SurvivalBlock : IBlock
{
    public ValueCounts Events { get; } = new();

    public ValueCounts Censored { get; } = new();

    /// <summary>Patients who are event-free at whatever cut-off a test has, by entry.</summary>
    public ValueCounts Ongoing { get; } = new();

    public int Patients(Arm arm) => Events.Patients(arm) + Censored.Patients(arm) + Ongoing.Patients(arm);

    public ValueCounts Ended(bool isEvent) => isEvent ? Events : Censored;

    public FollowUpCounts At(Func<long, long>? followUp)
    {
        var entries = Ongoing.Ascending();
        if (entries.Length == 0)
            return new FollowUpCounts(Events.Ascending(), Censored.Ascending());
        if (followUp is null)
            throw new ArgumentNullException(
                nameof(followUp),
                "Some patients are ongoing, so their follow-up is needed."
            );

        var times = new ValueCount[entries.Length];
        for (var i = 0; i < times.Length; i++)
        {
            var entry = entries[^(i + 1)];
            times[i] = entry with { Value = Math.Clamp(followUp(entry.Value), 0, Outcomes.Largest) };
            if (i > 0 && times[i].Value < times[i - 1].Value)
                throw new ArgumentException("A later entry cannot have a longer follow-up.", nameof(followUp));
        }
        return new FollowUpCounts(Events.Ascending(), ValueCount.Merge(Censored.Ascending(), times));
    }
}
