namespace IncrementalStats;

/// <summary>
/// One run of the heterogeneity test. It does not change when the sample does, and holds no NaN or infinity.
/// Unless <see cref="Status"/> is <see cref="TestStatus.Tested"/>, the statistics are 0 and the p-values are 1. Each
/// p-value, and the pairs, are computed when first read.
/// </summary>
public sealed class HeterogeneityResult
{
    private readonly PairStatistics _statistics;
    private readonly Lazy<PairComparison[]> _pairs;
    private readonly Lazy<double> _p = new(1.0);
    private readonly Lazy<double> _pSmallSample = new(1.0);
    private readonly Lazy<double> _pWeighted = new(1.0);
    private readonly Lazy<ChiSquareTest?>? _likelihoodRatio;

    internal HeterogeneityResult(PairStatistics statistics, StratumInformation[] strata, Scale scale, bool isBlocked)
    {
        var pairs = statistics.Pairs;
        _statistics = statistics;
        _pairs = new(ComparePairs);
        Strata = strata;
        IsBlocked = isBlocked;
        Patients = strata.Sum(stratum => stratum.Treated + stratum.Control);
        Separated = pairs.Any(pair => pair.Separated);
        if (strata.Length < 2)
            Status = TestStatus.TooFewStrata;
        else if (!HasVariance && !Separated)
            Status = TestStatus.AllEqual;
        if (Status != TestStatus.Tested)
            return;

        var squaredNorm = pairs.Sum(pair => pair.Excess * pair.Excess);
        Uh = Patients * squaredNorm;
        MaxStatistic = Math.Sqrt(Patients) * pairs.Max(pair => Math.Abs(pair.Excess));
        _p = new(() => HasVariance ? Tail(squaredNorm, _ => 1) : HoeffdingBound);
        _pSmallSample = new(() => Separated ? HoeffdingBound : ProbitTail());
        _pWeighted = new(() => Separated ? HoeffdingBound : WeightedTest.P(statistics));
        _likelihoodRatio = new(() =>
            GailSimon.Heterogeneity(Array.ConvertAll(Cells, cells => MeanDifference.Of(cells, scale)))
        );
    }

    /// <summary>Whether there was anything to test.</summary>
    public TestStatus Status { get; }

    /// <summary>The patients in <see cref="Strata"/>: the paper's N.</summary>
    public int Patients { get; }

    /// <summary>The strata that had enough patients in both arms, ascending.</summary>
    public IReadOnlyList<StratumInformation> Strata { get; }

    /// <summary>The effective size of each of <see cref="Strata"/>, for an <see cref="InformationBoundary"/>.</summary>
    public IReadOnlyList<EffectInformation> Information =>
        [
            .. Strata.Zip(Cells, (stratum, cells) =>
                new EffectInformation(stratum.Stratum, cells.EffectiveSize, stratum.Treated + stratum.Control)
                {
                    Removals = stratum.TreatedRemovals + stratum.ControlRemovals,
                }
            ),
        ];

    /// <summary>Each pair of those strata, in the order (0,1), (0,2), …, (1,2), ….</summary>
    public IReadOnlyList<PairComparison> Pairs => _pairs.Value;

    /// <summary>The paper's statistic, N Σ (U − ½)².</summary>
    public double Uh { get; }

    /// <summary>
    /// The paper's p-value, by numerical inversion. It is too small in small cells. If separation leaves no variance at
    /// all, it is Hoeffding's bound.
    /// </summary>
    public double P => _p.Value;

    /// <summary>
    /// The same test on Φ⁻¹(U), which holds its level in small cells. Under separation it is Hoeffding's bound.
    /// </summary>
    public double PSmallSample => _pSmallSample.Value;

    /// <summary>
    /// The test that weights strata by their size, so that a small one cannot drown the others. Under separation it is
    /// Hoeffding's bound.
    /// </summary>
    public double PWeighted => _pWeighted.Value;

    /// <summary>The paper's other statistic, √N max |U − ½|. <see cref="Simulate"/> gives its p-value.</summary>
    public double MaxStatistic { get; }

    /// <summary>
    /// Whether every difference in some stratum is below every difference in another, so that their U is 0 or 1. With
    /// blocks it is also set when a U differs from ½ and has no variance.
    /// </summary>
    public bool Separated { get; }

    /// <summary>
    /// The parametric test, on logarithms for the ratio scale. Null if some stratum's outcomes do not vary in either
    /// arm.
    /// </summary>
    public ChiSquareTest? LikelihoodRatio => _likelihoodRatio?.Value;

    internal StratumCells[] Cells => _statistics.Cells;

    internal bool IsBlocked { get; }

    private bool HasVariance => Strata.Any(stratum => stratum.TreatedVariance + stratum.ControlVariance > 0);

    private double HoeffdingBound => Tails.FromLog(LogHoeffdingBound);

    private double LogHoeffdingBound =>
        Math.Log(_statistics.Pairs.Length) + _statistics.Pairs.Min(pair => pair.LogHoeffdingBound);

    /// <summary>
    /// The natural logarithm of an e-value against equal effects. However often you look, the chance that it ever
    /// reaches log(1/α) under equal effects is asymptotically at most α. Under separation it is minus the logarithm of
    /// Hoeffding's bound.
    /// </summary>
    /// <param name="effectSize">
    /// The spread of the strata's effects, on the probit scale, to be most sensitive to; 0.2 is a moderate one.
    /// </param>
    public double LogEValue(double effectSize)
    {
        MixtureEValue.CheckEffectSize(effectSize);
        if (Status != TestStatus.Tested)
            return 0;
        return Separated ? -LogHoeffdingBound : MixtureEValue.Log(_statistics, effectSize);
    }

    /// <summary>
    /// The p-values as the paper finds them, from draws of the normal null distribution. A seed always gives the same
    /// result.
    /// </summary>
    /// <param name="draws">How many draws to make; the paper makes 100,000.</param>
    /// <param name="seed">Seeds the draws.</param>
    public SimulatedPValues Simulate(int draws, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(draws);
        return HasVariance ? NullSimulation.Run(_statistics, draws, seed) : new SimulatedPValues(P, P);
    }

    private double ProbitTail() =>
        Tail(_statistics.Pairs.Sum(pair => pair.Probit * pair.Probit), pair => pair.ProbitSlope);

    private double Tail(double squaredNorm, Func<PairU, double> slope)
    {
        var eigenvalues = SymmetricEigenvalues.Of(_statistics.Covariance(slope), _statistics.Pairs.Length);
        return new WeightedChiSquare(eigenvalues).Tail(squaredNorm);
    }

    private PairComparison[] ComparePairs()
    {
        var pValues = Array.ConvertAll(_statistics.Pairs, PairP);
        var adjusted = Holm.Adjust(pValues);
        var comparisons = new PairComparison[pValues.Length];
        for (var i = 0; i < comparisons.Length; i++)
        {
            var pair = _statistics.Pairs[i];
            var first = Strata[pair.First].Stratum;
            var second = Strata[pair.Second].Stratum;
            comparisons[i] = new PairComparison(first, second, pair.U, StandardError(pair), pValues[i], adjusted[i]);
        }
        return comparisons;
    }

    private double StandardError(PairU pair) => Math.Sqrt(_statistics.Variance(pair.First, pair.Second));

    private double PairP(PairU pair)
    {
        if (pair.Separated)
            return Tails.FromLog(pair.LogHoeffdingBound);
        var se = StandardError(pair);
        return se == 0 ? 1 : Tails.TwoSidedNormal(pair.Probit / (se * pair.ProbitSlope));
    }
}
