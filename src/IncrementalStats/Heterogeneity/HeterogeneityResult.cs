namespace IncrementalStats;

/// <summary>
/// One run of the heterogeneity test. It does not change when the sample does, and holds no NaN or infinity.
/// Unless <see cref="Status"/> is <see cref="TestStatus.Tested"/>, the statistics are 0 and the p-values are 1.
/// </summary>
public sealed class HeterogeneityResult
{
    private readonly PairStatistics _statistics;

    internal HeterogeneityResult(Stratum[] strata, Scale scale)
    {
        _statistics = new PairStatistics(strata);
        var pairs = _statistics.Pairs;
        Cells = Array.ConvertAll(strata, StratumCells.Of);
        Patients = Strata.Sum(stratum => stratum.Treated + stratum.Control);
        Pairs = ComparePairs();
        Separated = pairs.Any(pair => pair.Separated);
        Status =
            strata.Length < 2 ? TestStatus.TooFewStrata
            : HasVariance || Separated ? TestStatus.Tested
            : TestStatus.AllEqual;
        if (Status != TestStatus.Tested)
            return;

        var squaredNorm = pairs.Sum(pair => pair.Excess * pair.Excess);
        Uh = Patients * squaredNorm;
        MaxStatistic = Math.Sqrt(Patients) * pairs.Max(pair => Math.Abs(pair.Excess));
        P = HasVariance ? Tail(squaredNorm, _ => 1) : Tails.FromLog(LogHoeffdingBound);
        PSmallSample = Separated
            ? Tails.FromLog(LogHoeffdingBound)
            : Tail(pairs.Sum(pair => pair.Probit * pair.Probit), pair => pair.ProbitSlope);
        LikelihoodRatio = GailSimon.Heterogeneity(Array.ConvertAll(Cells, cells => MeanDifference.Of(cells, scale)));
    }

    /// <summary>Whether there was anything to test.</summary>
    public TestStatus Status { get; }

    /// <summary>The patients in <see cref="Strata"/>: the paper's N.</summary>
    public int Patients { get; }

    /// <summary>The strata that had enough patients in both arms, ascending.</summary>
    public IReadOnlyList<StratumInformation> Strata => _statistics.Information;

    /// <summary>Each pair of those strata, in the order (0,1), (0,2), …, (1,2), ….</summary>
    public IReadOnlyList<PairComparison> Pairs { get; }

    /// <summary>The paper's statistic, N Σ (U − ½)².</summary>
    public double Uh { get; }

    /// <summary>
    /// The paper's p-value, by numerical inversion. It is too small in small cells. If separation leaves no variance at
    /// all, it is Hoeffding's bound.
    /// </summary>
    public double P { get; } = 1;

    /// <summary>
    /// The same test on Φ⁻¹(U), which holds its level in small cells. Under separation it is Hoeffding's bound.
    /// </summary>
    public double PSmallSample { get; } = 1;

    /// <summary>The paper's other statistic, √N max |U − ½|. <see cref="Simulate"/> gives its p-value.</summary>
    public double MaxStatistic { get; }

    /// <summary>
    /// Whether every difference in some stratum is below every difference in another, so that their U is 0 or 1.
    /// </summary>
    public bool Separated { get; }

    /// <summary>
    /// The parametric test, on logarithms for the ratio scale. Null if some stratum's outcomes do not vary in either
    /// arm.
    /// </summary>
    public ChiSquareTest? LikelihoodRatio { get; }

    internal StratumCells[] Cells { get; }

    private bool HasVariance => Strata.Any(stratum => stratum.TreatedVariance + stratum.ControlVariance > 0);

    private double LogHoeffdingBound => Math.Log(Pairs.Count) + _statistics.Pairs.Min(pair => pair.LogHoeffdingBound);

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
        if (!(effectSize is > 0 and <= 1e100))
            throw new ArgumentOutOfRangeException(nameof(effectSize), "The effect size must be a positive number.");
        return Status != TestStatus.Tested ? 0
            : Separated ? -LogHoeffdingBound
            : MixtureEValue.Log(_statistics, effectSize);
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

    private double Tail(double squaredNorm, Func<PairU, double> slope) =>
        new WeightedChiSquare(SymmetricEigenvalues.Of(_statistics.Covariance(slope), Pairs.Count)).Tail(squaredNorm);

    private PairComparison[] ComparePairs()
    {
        var pairs = Array.ConvertAll(_statistics.Pairs, pair =>
        {
            var se = Math.Sqrt(_statistics.Variance(pair));
            var p =
                pair.Separated ? Tails.FromLog(pair.LogHoeffdingBound)
                : se == 0 ? 1
                : Tails.TwoSidedNormal(pair.Probit / (se * pair.ProbitSlope));
            return new PairComparison(Strata[pair.First].Stratum, Strata[pair.Second].Stratum, pair.U, se, p, p);
        });
        var remaining = pairs.Length;
        var adjusted = 0.0;
        foreach (var i in Enumerable.Range(0, pairs.Length).OrderBy(i => pairs[i].P))
        {
            adjusted = Math.Clamp(remaining-- * pairs[i].P, adjusted, 1);
            pairs[i] = pairs[i] with { PHolm = adjusted };
        }
        return pairs;
    }
}
