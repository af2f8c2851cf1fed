namespace IncrementalStats;

/// <summary>Patients at one moment, counted by the time of their event or of the end of their follow-up.</summary>
internal sealed record FollowUpCounts(ValueCount[] Events, ValueCount[] Censored)
{
    public static FollowUpCounts Pool(FollowUpCounts[] blocks) =>
        new(
            ValueCount.Pool(Array.ConvertAll(blocks, block => block.Events)),
            ValueCount.Pool(Array.ConvertAll(blocks, block => block.Censored))
        );

    /// <summary>
    /// For each of <see cref="Events"/>, the patients at risk. Those censored at that very time still are.
    /// </summary>
    public ValueCount[] AtRisk()
    {
        var atRisk = new ValueCount[Events.Length];
        var later = default(ValueCount);
        var censored = Censored.Length - 1;
        for (var i = Events.Length - 1; i >= 0; i--)
        {
            for (; censored >= 0 && Censored[censored].Value >= Events[i].Value; censored--)
                later = later.Plus(Censored[censored]);
            later = Events[i].Plus(later);
            atRisk[i] = later;
        }
        return atRisk;
    }
}
