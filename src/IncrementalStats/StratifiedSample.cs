namespace IncrementalStats;

/// <summary>
/// The outcomes of a two-arm comparison in several strata, ready for Dai and Stern's test of treatment effect
/// heterogeneity. Results are exact, and do not depend on the order of the changes or on how often you test. An
/// instance is not thread-safe.
/// </summary>
public sealed class StratifiedSample
{
    private readonly Stratum[] _strata;
    private readonly Scale _scale;
    private readonly int _decimals;

    /// <summary>The strata whose differences and sign sums are held, ascending.</summary>
    private Stratum[] _ranked = [];

    /// <summary>Creates an empty sample.</summary>
    /// <param name="strata">How many strata there are. They are numbered from 0.</param>
    /// <param name="scale">Whether effects are differences or ratios.</param>
    /// <param name="decimals">
    /// Outcomes are given as multiples of 10^−decimals. Only <see cref="Describe"/> uses this.
    /// </param>
    public StratifiedSample(int strata, Scale scale = Scale.Additive, int decimals = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(strata);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Abs((long)decimals), 100, nameof(decimals));
        if (!Enum.IsDefined(scale))
            throw new ArgumentOutOfRangeException(nameof(scale));
        _strata = [.. Enumerable.Range(0, strata).Select(index => new Stratum(index))];
        _scale = scale;
        _decimals = decimals;
    }

    /// <summary>The bytes now held for differences. Room to grow can put it above <see cref="MemoryNeeded"/>.</summary>
    public long MemoryHeld => _ranked.Sum(stratum => stratum.Differences.Bytes);

    /// <summary>
    /// How many tests sorted every difference afresh, because that was cheaper than folding the changes in.
    /// </summary>
    internal int Rebuilds { get; private set; }

    /// <summary>
    /// Adds a patient, in constant time. The next <see cref="Test"/> folds in all changes as one batch.
    /// </summary>
    /// <param name="stratum">The patient's stratum.</param>
    /// <param name="arm">The patient's arm.</param>
    /// <param name="outcome">
    /// At most 18 digits, and positive on the ratio scale. See <see cref="Outcomes.TryScale"/>.
    /// </param>
    public void Add(int stratum, Arm arm, long outcome)
    {
        if (outcome > Outcomes.Largest || outcome < (_scale == Scale.Ratio ? 1 : -Outcomes.Largest))
            throw new ArgumentOutOfRangeException(
                nameof(outcome),
                "It must have at most 18 digits, and be positive for ratios."
            );
        At(stratum, arm).Add(arm, outcome);
    }

    /// <summary>
    /// Removes a patient, in constant time. To correct an outcome, remove the old one and add the new.
    /// </summary>
    /// <exception cref="InvalidOperationException">No patient in that cell has that outcome.</exception>
    public void Remove(int stratum, Arm arm, long outcome) => At(stratum, arm).Remove(arm, outcome);

    /// <summary>The number of patients in one arm of one stratum.</summary>
    public int Count(int stratum, Arm arm) => At(stratum, arm).Patients(arm);

    /// <summary>
    /// The bytes that repeated tests hold for differences: 4 for each pair of distinct treated and control outcomes in
    /// a stratum. It is <see cref="long.MaxValue"/> for a sample that is too large to test at all.
    /// </summary>
    public long MemoryNeeded(int minPerCell)
    {
        var strata = Eligible(minPerCell);
        if (strata.Length < 2)
            return 0;
        return IsCountable(strata)
            ? strata.Sum(stratum => stratum.DistinctPairs) * SortedDifferences.BytesEach
            : long.MaxValue;
    }

    /// <summary>Frees the differences and keeps the patients. The next <see cref="Test"/> rebuilds them.</summary>
    public void Release()
    {
        foreach (var stratum in _ranked)
            stratum.Release();
        _ranked = [];
    }

    /// <summary>Tests whether the treatment effect is the same in every stratum.</summary>
    /// <param name="minPerCell">
    /// Strata with fewer patients in either arm are left out. Values below 2 count as 2.
    /// </param>
    /// <exception cref="NotSupportedException">Cells hold more than about 1.6 million patients.</exception>
    public HeterogeneityResult Test(int minPerCell = 2)
    {
        var strata = Eligible(minPerCell);
        if (strata.Length < 2)
        {
            Release();
            return new HeterogeneityResult(strata, _scale);
        }
        if (!IsCountable(strata))
            throw new NotSupportedException("The sample is too large: the limit is about 1.6 million patients a cell.");
        if (_scale == Scale.Ratio)
            Rank<Ratio>(strata);
        else
            Rank<Difference>(strata);
        return new HeterogeneityResult(strata, _scale);
    }

    /// <summary>Estimates the effects in the data as they stood when <paramref name="result"/> was computed.</summary>
    /// <exception cref="ArgumentException">The result holds no stratum.</exception>
    public EffectSummary Describe(HeterogeneityResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        if (result.Strata.Count == 0)
            throw new ArgumentException("No stratum has enough patients to describe.", nameof(result));
        return new EffectEstimator(_scale, _decimals).Describe(result.Cells);
    }

    /// <summary>
    /// A patient's exact h-projection at the last <see cref="Test"/>: the U of the pair that <paramref name="stratum"/>
    /// and <paramref name="otherStratum"/> form, lower index first, with that patient held fixed. Its mean over a cell
    /// is U.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// Either stratum was not in the last test, or has changed since.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// No patient in that cell has that outcome, or the two strata are the same.
    /// </exception>
    public Fraction Projection(int stratum, Arm arm, long outcome, int otherStratum)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(otherStratum, stratum);
        var own = At(stratum, arm);
        var other = At(otherStratum, arm);
        if (!_ranked.Contains(own) || !_ranked.Contains(other) || own.HasChanged || other.HasChanged)
            throw new InvalidOperationException("Both strata must have been in the last test, and be unchanged since.");
        var slot = own.Find(arm, outcome)
            ?? throw new ArgumentException("No patient in that cell has that outcome.", nameof(outcome));
        var signSum = own.SignSums[Array.IndexOf(_ranked, other)][slot];
        return Fraction.OfSigns(stratum > otherStratum ? signSum : -signSum, own.Partners(arm) * other.PatientPairs);
    }

    private void Rank<T>(Stratum[] strata)
        where T : IContrast
    {
        var sameStrata = strata.AsSpan().SequenceEqual(_ranked);
        if (!sameStrata)
            Release();
        else if (!strata.Any(stratum => stratum.HasChanged))
            return;

        // A single test has no use for stored differences, so they are kept from the second on.
        var store = sameStrata && strata.All(stratum => stratum.IsStorable);
        var canUpdate = store && strata.All(stratum => stratum.Differences.Count > 0 && !stratum.IsWasteful);

        // If memory runs out part of the way, nothing counts as ranked and the next test starts afresh.
        _ranked = [];
        if (canUpdate && BatchUpdate<T>.Cost(strata) <= Rebuild<T>.Cost(strata))
        {
            BatchUpdate<T>.Run(strata);
        }
        else
        {
            Rebuild<T>.Run(strata, store);
            Rebuilds++;
        }
        _ranked = strata;
    }

    private Stratum[] Eligible(int minPerCell) =>
        Array.FindAll(_strata, stratum =>
            Math.Min(stratum.Patients(Arm.Treated), stratum.Patients(Arm.Control)) >= Math.Max(2, minPerCell)
        );

    /// <summary>A sign sum spans three cells and must fit 63 bits. Sums over four cells use 128.</summary>
    private static bool IsCountable(Stratum[] strata)
    {
        var largestCell = strata.Max(stratum => Math.Max(stratum.Patients(Arm.Treated), stratum.Patients(Arm.Control)));
        return (Int128)largestCell * strata.Max(stratum => stratum.PatientPairs) < 1L << 62;
    }

    private Stratum At(int stratum, Arm arm)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(stratum);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(stratum, _strata.Length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)arm, (uint)Arm.Control, nameof(arm));
        return _strata[stratum];
    }
}
