namespace TrialMonitor.Monitoring;

/// <summary>
/// The patients of one comparison, held as the endpoint's statistic needs them. This is where a scale plugs in: the
/// fold adds and removes patients here, and knows the statistic only by its <see cref="Evaluation"/>.
/// </summary>
internal abstract class EndpointSample
{
    /// <summary>The bytes that repeated tests hold, where they can come near the memory limit.</summary>
    public virtual long MemoryNeeded => 0;

    /// <param name="strata">The strata's names, in the order of <see cref="Observation.Stratum"/>.</param>
    public static EndpointSample For(Endpoint endpoint, IReadOnlyList<string> strata, TestSettings settings) =>
        endpoint.Scale switch
        {
            Scale.Odds or Scale.Risk => new CategoricalSample(endpoint, strata, settings),
            Scale.Hazard => new TimeToEventSample(endpoint, strata, settings),
            _ => new UTestSample(endpoint, strata, settings),
        };

    public abstract void Add(Observation observation);

    public abstract void Remove(Observation observation);

    public abstract int Count(int stratum, Arm arm);

    /// <summary>Those of <see cref="Count"/> whose block also holds the other arm.</summary>
    public abstract int CountCompared(int stratum, Arm arm);

    /// <param name="maxBytes">The most that <see cref="MemoryNeeded"/> may be.</param>
    /// <param name="cutoff">How far ongoing follow-up has come.</param>
    public abstract Evaluation Evaluate(
        long maxBytes,
        ResultDetail detail = ResultDetail.Full,
        DateTime? cutoff = null
    );

    /// <summary>Frees what <see cref="MemoryNeeded"/> counts, and keeps the patients.</summary>
    public virtual void Release() { }

    /// <summary>The patients of a stratum whose block lacks the other arm.</summary>
    protected int Unmatched(int stratum) =>
        Count(stratum, Arm.Treated)
        + Count(stratum, Arm.Control)
        - CountCompared(stratum, Arm.Treated)
        - CountCompared(stratum, Arm.Control);
}
