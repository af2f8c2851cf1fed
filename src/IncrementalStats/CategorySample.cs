namespace IncrementalStats;

/// <summary>
/// A binary or ordinal outcome in a two-arm comparison in several strata, ready for the test that they share one odds
/// ratio or one risk ratio. Only counts are kept, so a test costs no more as patients accrue. Results do not depend on
/// the order of the changes. An instance is not thread-safe.
/// </summary>
/// <inheritdoc cref="StratifiedSample" path="/remarks"/>
public sealed class CategorySample
{
    private readonly BlockedStrata<ValueCounts> _strata;
    private readonly Dictionary<long, int> _patientsByValue = [];
    private readonly Scale _scale;
    private readonly double _unit;

    /// <summary>Creates an empty sample.</summary>
    /// <param name="strata">How many strata there are. They are numbered from 0.</param>
    /// <param name="scale">
    /// <see cref="Scale.Odds"/>, on which a ratio above 1 means that treated outcomes are higher; or
    /// <see cref="Scale.Risk"/>, on which the higher of two values is the event.
    /// </param>
    /// <param name="decimals">
    /// Outcomes are given as multiples of 10^−decimals. Only <see cref="Describe"/> uses this.
    /// </param>
    public CategorySample(int strata, Scale scale, int decimals = 0)
    {
        _strata = new BlockedStrata<ValueCounts>(strata);
        Outcomes.CheckDecimals(decimals);
        if (scale is not (Scale.Odds or Scale.Risk))
            throw new ArgumentOutOfRangeException(nameof(scale), "The scale must be odds or risk.");
        _scale = scale;
        _unit = Math.Pow(10, decimals);
    }

    /// <summary>Adds a patient, in constant time.</summary>
    /// <exception cref="ArgumentException">
    /// The scale is risk, and the sample already holds two other values.
    /// </exception>
    public void Add(int stratum, Arm arm, long outcome, string block = "")
    {
        var isKnown = _patientsByValue.TryGetValue(outcome, out var patients);
        if (!isKnown && _scale == Scale.Risk && _patientsByValue.Count == 2)
            throw new ArgumentException("The risk scale takes two values, and this is a third.", nameof(outcome));
        _strata.FindOrAdd(stratum, arm, block).Add(arm, outcome);
        _patientsByValue[outcome] = patients + 1;
    }

    /// <summary>Removes a patient. To correct an outcome, remove the old one and add the new.</summary>
    /// <exception cref="InvalidOperationException">No patient in that cell has that outcome.</exception>
    public void Remove(int stratum, Arm arm, long outcome, string block = "")
    {
        _strata.Holding(stratum, arm, block).Remove(arm, outcome);
        _patientsByValue[outcome]--;
        if (_patientsByValue[outcome] == 0)
            _patientsByValue.Remove(outcome);
    }

    /// <inheritdoc cref="StratifiedSample.Count"/>
    public int Count(int stratum, Arm arm) => _strata.Count(stratum, arm);

    /// <inheritdoc cref="StratifiedSample.CountCompared"/>
    public int CountCompared(int stratum, Arm arm) => _strata.CountCompared(stratum, arm);

    /// <summary>Tests whether the ratio is the same in every stratum.</summary>
    /// <param name="minPerCell">
    /// Strata with fewer patients in either arm are left out. Values below 2 count as 2.
    /// </param>
    /// <param name="minEvents">
    /// So are strata with fewer patients outside their commonest value. Values below 1 count as 1.
    /// </param>
    public ScoreTestResult Test(int minPerCell = 2, int minEvents = 1)
    {
        var categories = new ValueCount[_strata.Strata][][];
        var strata = new ScoredStratum[_strata.Strata];
        for (var s = 0; s < strata.Length; s++)
        {
            categories[s] = Array.ConvertAll(_strata.Compared(s), block => block.Ascending());
            strata[s] = Score(s, categories[s], minPerCell, minEvents);
        }
        return new ScoreTestResult(strata) { Categories = categories };
    }

    /// <summary>Counts the patients at each value, as they stood when <paramref name="result"/> was computed.</summary>
    /// <exception cref="ArgumentException">The result is not from a sample of this kind.</exception>
    public CategoryCounts Describe(ScoreTestResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        var categories = result.Categories
            ?? throw new ArgumentException("The result is not of odds or risks.", nameof(result));
        ValueCount[][] pooled = [.. result.Strata.Select(stratum => ValueCount.Pool(categories[stratum.Stratum]))];
        var values = Array.ConvertAll(ValueCount.Pool(pooled), count => count.Value);
        var strata = result.Strata.Zip(pooled, (stratum, counts) =>
            new StratumCategories(
                stratum.Stratum,
                CountsAt(values, counts, Arm.Treated),
                CountsAt(values, counts, Arm.Control)
            )
        );
        return new CategoryCounts(Array.ConvertAll(values, value => value / _unit), [.. strata]);
    }

    private static int[] CountsAt(long[] values, ValueCount[] counts, Arm arm)
    {
        var patients = new int[values.Length];
        foreach (var count in counts)
            patients[Array.BinarySearch(values, count.Value)] = count[arm];
        return patients;
    }

    private ScoredStratum Score(int stratum, ValueCount[][] blocks, int minPerCell, int minEvents)
    {
        long? eventValue = _patientsByValue.Count == 2 ? _patientsByValue.Keys.Max() : null;
        var pooled = ValueCount.Pool(blocks);
        var table = TwoByTwo.Of(pooled, eventValue);
        var counts = new StratumCounts(stratum, table.Treated, table.Control, null, null);
        if (eventValue is not null)
            counts = counts with { TreatedEvents = table.TreatedEvents, ControlEvents = table.ControlEvents };

        if (!_strata.HasPatients(stratum, minPerCell))
            return ScoredStratum.LeftOut(counts, Shortfall.Patients);
        if (table.Patients - pooled.Max(count => count.Patients) < Math.Max(1, minEvents))
            return ScoredStratum.LeftOut(counts, Shortfall.Events);
        StratumScore score = _scale == Scale.Risk ? new RiskScore(blocks, eventValue) : new OddsScore(blocks);
        return ScoredStratum.Of(counts, score, table.Patients, _strata.All(stratum).Sum(block => block.Removals));
    }
}
