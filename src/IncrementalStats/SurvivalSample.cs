namespace IncrementalStats;

/// <summary>
/// Times to an event in a two-arm comparison in several strata, ready for the test that they share one hazard ratio.
/// Patients are counted by time. Results do not depend on the order of the changes. An instance is not thread-safe.
/// </summary>
/// <inheritdoc cref="StratifiedSample" path="/remarks"/>
public sealed class SurvivalSample
{
    private readonly BlockedStrata<SurvivalBlock> _strata;
    private readonly int _decimals;

    /// <summary>Creates an empty sample.</summary>
    /// <param name="strata">How many strata there are. They are numbered from 0.</param>
    /// <param name="decimals">
    /// Times are given as multiples of 10^−decimals. Only <see cref="Describe"/> uses this.
    /// </param>
    public SurvivalSample(int strata, int decimals = 0)
    {
        _strata = new BlockedStrata<SurvivalBlock>(strata);
        Outcomes.CheckDecimals(decimals);
        _decimals = decimals;
    }

    /// <summary>Adds a patient, in constant time.</summary>
    /// <param name="stratum">The patient's stratum.</param>
    /// <param name="arm">The patient's arm.</param>
    /// <param name="time">The time from entry, which is not negative and has at most 18 digits.</param>
    /// <param name="isEvent">Whether the event came then. If not, the time is censored.</param>
    /// <param name="block">The patient's block, if there are blocks.</param>
    public void Add(int stratum, Arm arm, long time, bool isEvent, string block = "")
    {
        ArgumentOutOfRangeException.ThrowIfNegative(time);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(time, Outcomes.Largest);
        _strata.FindOrAdd(stratum, arm, block).Ended(isEvent).Add(arm, time);
    }

    /// <summary>Removes a patient. To lengthen follow-up or correct it, remove the old time and add the new.</summary>
    /// <exception cref="InvalidOperationException">No patient in that cell has that outcome.</exception>
    public void Remove(int stratum, Arm arm, long time, bool isEvent, string block = "") =>
        _strata.Holding(stratum, arm, block).Ended(isEvent).Remove(arm, time);

    /// <summary>Adds a patient who counts as event-free up to the cut-off of each test, until removed.</summary>
    /// <param name="stratum">The patient's stratum.</param>
    /// <param name="arm">The patient's arm.</param>
    /// <param name="entry">When the patient entered, on any clock. <see cref="Test"/> is told how to read it.</param>
    /// <param name="block">The patient's block, if there are blocks.</param>
    public void AddOngoing(int stratum, Arm arm, long entry, string block = "") =>
        _strata.FindOrAdd(stratum, arm, block).Ongoing.Add(arm, entry);

    /// <summary>Removes a patient who was added as ongoing, as when their event comes.</summary>
    /// <exception cref="InvalidOperationException">No ongoing patient in that cell has that entry.</exception>
    public void RemoveOngoing(int stratum, Arm arm, long entry, string block = "") =>
        _strata.Holding(stratum, arm, block).Ongoing.Remove(arm, entry);

    /// <inheritdoc cref="StratifiedSample.Count"/>
    public int Count(int stratum, Arm arm) => _strata.Count(stratum, arm);

    /// <inheritdoc cref="StratifiedSample.CountCompared"/>
    public int CountCompared(int stratum, Arm arm) => _strata.CountCompared(stratum, arm);

    /// <summary>Tests whether the hazard ratio is the same in every stratum.</summary>
    /// <param name="minPerCell">
    /// Strata with fewer patients in either arm are left out. Values below 2 count as 2.
    /// </param>
    /// <param name="minEvents">
    /// So are strata with fewer events in both arms together. Values below 1 count as 1.
    /// </param>
    /// <param name="followUp">
    /// Turns an ongoing patient's entry into their time at this test's cut-off; a time below 0 counts as 0. It is
    /// needed if any patient is ongoing.
    /// </param>
    /// <exception cref="ArgumentException">The follow-up is needed and missing, or it rises with the entry.</exception>
    public ScoreTestResult Test(int minPerCell = 2, int minEvents = 1, Func<long, long>? followUp = null)
    {
        var times = new FollowUpCounts[_strata.Strata][];
        var strata = new ScoredStratum[_strata.Strata];
        for (var s = 0; s < strata.Length; s++)
        {
            times[s] = Array.ConvertAll(_strata.Compared(s), block => block.At(followUp));
            strata[s] = Score(s, times[s], minPerCell, minEvents);
        }
        return new ScoreTestResult(strata) { FollowUp = times };
    }

    /// <summary>
    /// The Kaplan-Meier curves of the data as they stood when <paramref name="result"/> was computed.
    /// </summary>
    /// <exception cref="ArgumentException">The result is not from a sample of this kind.</exception>
    public SurvivalCurves Describe(ScoreTestResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        var times = result.FollowUp ?? throw new ArgumentException("The result is not of hazards.", nameof(result));
        int[] strata = [.. result.Strata.Select(stratum => stratum.Stratum)];
        return new KaplanMeier(_decimals).Describe(
            strata,
            Array.ConvertAll(strata, s => FollowUpCounts.Pool(times[s]))
        );
    }

    private ScoredStratum Score(int stratum, FollowUpCounts[] blocks, int minPerCell, int minEvents)
    {
        var compared = _strata.Compared(stratum);
        var treatedEvents = compared.Sum(block => block.Events.Patients(Arm.Treated));
        var controlEvents = compared.Sum(block => block.Events.Patients(Arm.Control));
        var events = treatedEvents + controlEvents;
        var counts = new StratumCounts(
            stratum,
            CountCompared(stratum, Arm.Treated),
            CountCompared(stratum, Arm.Control),
            treatedEvents,
            controlEvents
        );
        if (!_strata.HasPatients(stratum, minPerCell))
            return ScoredStratum.LeftOut(counts, Shortfall.Patients);
        if (events < Math.Max(1, minEvents))
            return ScoredStratum.LeftOut(counts, Shortfall.Events);
        var removals = _strata.All(stratum).Sum(block => block.Events.Removals);
        return ScoredStratum.Of(counts, new HazardScore(blocks, events), events, removals);
    }
}
