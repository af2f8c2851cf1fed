namespace IncrementalStats;

/// <summary>
/// One run of the test that all strata share an odds, risk or hazard ratio. It does not change when the sample does,
/// and holds no NaN or infinity. Unless <see cref="Status"/> is <see cref="TestStatus.Tested"/>, Q is 0 and P is 1. The
/// strata's effects, the pairs and the test of sign are computed when first read.
/// </summary>
/// <remarks>
/// The test is that of Rao (1948), "Large sample tests of statistical hypotheses concerning several parameters with
/// applications to problems of estimation", Proceedings of the Cambridge Philosophical Society 44, 50-57. It needs no
/// stratum's own estimate, so it still hears a stratum in which one arm has no events.
/// </remarks>
public sealed class ScoreTestResult
{
    private readonly StratumScore[] _strata;

    /// <summary>Each stratum's score at the common ratio; empty if there was no test.</summary>
    private readonly Score[] _scores = [];

    private readonly Lazy<RatioEffect[]> _effects;
    private readonly Lazy<RatioComparison[]> _pairs;
    private readonly Lazy<QualitativeInteraction?> _qualitative;

    internal ScoreTestResult(ScoredStratum[] strata)
    {
        var joined = Array.FindAll(strata, stratum => stratum.Score is not null);
        _strata = Array.ConvertAll(joined, stratum => stratum.Score!);
        _effects = new(() =>
            Array.ConvertAll(_strata, stratum => CommonRatio.Effect([stratum], CommonRatio.LogRatio([stratum])))
        );
        _pairs = new(ComparePairs);
        _qualitative = new(TestSigns);
        Strata = Array.ConvertAll(joined, stratum => stratum.Counts);
        LeftOut = [.. strata.Where(stratum => stratum.Score is null).Select(stratum => stratum.Counts)];
        Patients = Strata.Sum(stratum => stratum.Treated + stratum.Control);

        var logRatio = CommonRatio.LogRatio(_strata);
        Overall = CommonRatio.Effect(_strata, logRatio);
        if (joined.Length < 2 || logRatio is not { } common)
        {
            Status = joined.Length < 2 ? TestStatus.TooFewStrata : TestStatus.NoCommonRatio;
            return;
        }
        _scores = Array.ConvertAll(_strata, stratum => stratum.At(common));
        Q = _scores.Sum(score => score.Squared);
        P = Tails.ChiSquare(joined.Length - 1, Q);
        Information =
        [
            .. joined.Zip(_scores, (stratum, score) =>
                new EffectInformation(stratum.Counts.Stratum, score.Information, stratum.Observations)
                {
                    Removals = stratum.Removals,
                }
            ),
        ];
    }

    /// <summary>Whether there was anything to test.</summary>
    public TestStatus Status { get; }

    /// <summary>The patients in <see cref="Strata"/>.</summary>
    public int Patients { get; }

    /// <summary>The strata that had enough patients and events, ascending.</summary>
    public IReadOnlyList<StratumCounts> Strata { get; }

    /// <summary>The other strata, each with what it lacked.</summary>
    public IReadOnlyList<StratumCounts> LeftOut { get; }

    /// <summary>
    /// The sum of score² / information at the common ratio, with one degree of freedom fewer than there are strata.
    /// </summary>
    public double Q { get; }

    /// <summary>The chi-square tail of <see cref="Q"/>.</summary>
    public double P { get; } = 1;

    /// <summary>
    /// For an <see cref="InformationBoundary"/>: that of each of <see cref="Strata"/>, or none if there was no test.
    /// </summary>
    public IReadOnlyList<EffectInformation> Information { get; } = [];

    /// <summary>The ratio common to <see cref="Strata"/>.</summary>
    public RatioEffect Overall { get; }

    /// <summary>The ratio in each of <see cref="Strata"/>.</summary>
    public IReadOnlyList<RatioEffect> Effects => _effects.Value;

    /// <summary>Each pair of those strata, in the order (0,1), (0,2), …, (1,2), …; none if there was no test.</summary>
    public IReadOnlyList<RatioComparison> Pairs => _pairs.Value;

    /// <summary>
    /// Whether the ratio is above 1 in some strata and below 1 in others. Null with fewer than two strata.
    /// </summary>
    public QualitativeInteraction? Qualitative => _qualitative.Value;

    /// <summary>
    /// The counts of every stratum of the sample by block, if a <see cref="CategorySample"/> made this result.
    /// </summary>
    internal ValueCount[][][]? Categories { get; init; }

    /// <summary>The same, if a <see cref="SurvivalSample"/> made it.</summary>
    internal FollowUpCounts[][]? FollowUp { get; init; }

    /// <summary>
    /// The natural logarithm of an e-value against equal ratios. However often you look, the chance that it ever
    /// reaches log(1/α) under equal ratios is asymptotically at most α.
    /// </summary>
    /// <param name="effectSize">
    /// Half the spread of the strata's log ratios to be most sensitive to; 0.2 is a moderate one.
    /// </param>
    public double LogEValue(double effectSize)
    {
        MixtureEValue.CheckEffectSize(effectSize);
        if (Status != TestStatus.Tested)
            return 0;
        var estimates = Array.ConvertAll(_scores, score => score.Value / score.Information);
        var variances = Array.ConvertAll(_scores, score => 1 / score.Information);
        return MixtureEValue.Log(estimates, variances, spread: 2 * effectSize);
    }

    private QualitativeInteraction? TestSigns()
    {
        var scores = Array.ConvertAll(_strata, stratum => stratum.At(logRatio: 0));
        return GailSimon.Qualitative(
            Array.ConvertAll(scores, score => score.Value),
            Array.ConvertAll(scores, score => score.Information)
        );
    }

    private RatioComparison[] ComparePairs()
    {
        var pairs = new List<RatioComparison>();
        for (var first = 0; first < _scores.Length; first++)
        {
            for (var second = first + 1; second < _scores.Length; second++)
            {
                var z = PairZ(_strata[first], _strata[second]);
                pairs.Add(
                    new RatioComparison(
                        Strata[first].Stratum,
                        Strata[second].Stratum,
                        z,
                        Tails.TwoSidedNormal(z),
                        PHolm: 1
                    )
                );
            }
        }
        var adjusted = Holm.Adjust([.. pairs.Select(pair => pair.P)]);
        return [.. pairs.Select((pair, i) => pair with { PHolm = adjusted[i] })];
    }

    private static double PairZ(StratumScore first, StratumScore second)
    {
        if (CommonRatio.LogRatio([first, second]) is not { } common)
            return 0;
        var score = second.At(common);
        return Math.CopySign(Math.Sqrt(first.At(common).Squared + score.Squared), score.Value);
    }
}
