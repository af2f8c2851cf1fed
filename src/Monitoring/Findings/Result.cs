using System.Text.Json.Serialization;

namespace TrialMonitor.Monitoring;

/// <summary>
/// The test on one sample, as <c>test --json</c> prints it. An <see cref="EndpointSample"/> makes one.
/// </summary>
internal record Result
{
    public AnalysisStatus Status { get; init; }

    /// <summary>Why there is no test, in words.</summary>
    public string? Reason { get; init; }

    public Scale Scale { get; init; }

    /// <summary>Null for the paper's statistic, and on the scales that have only one.</summary>
    public Statistic? Statistic { get; init; }

    /// <summary>Patients in <see cref="Strata"/>.</summary>
    public int Patients { get; init; }

    /// <summary>Their events, or how many of them have the higher of two values.</summary>
    public int? Events { get; init; }

    /// <summary>With blocks: patients who are left out because their block lacks the other arm.</summary>
    public int? Unmatched { get; init; }

    /// <summary>With blocks: patients who are left out because they lack what decides their block.</summary>
    public int? WithoutBlock { get; init; }

    /// <summary>The strata with enough patients in both arms.</summary>
    public IReadOnlyList<StratumResult> Strata { get; init; } = [];

    public IReadOnlyList<CellSizes> LeftOut { get; init; } = [];

    public IReadOnlyList<PairResult>? Pairs { get; init; }
    public double? Uh { get; init; }

    /// <summary>The score statistic of the odds, risk and hazard scales.</summary>
    public double? Q { get; init; }

    public double? P { get; init; }
    public double? PSmallSample { get; init; }
    public double? PWeighted { get; init; }
    public double? MaxStatistic { get; init; }

    /// <summary>The strata's effects do not overlap at all, and the p-values are Hoeffding's bound.</summary>
    public bool? Separated { get; init; }

    /// <summary>Gail and Simon's H.</summary>
    public ChiSquareTest? Lrt { get; init; }

    /// <summary>The paper's simulated p-values, when they were asked for.</summary>
    public SimulatedPValues? Simulated { get; init; }

    public OverallResult? Overall { get; init; }

    /// <summary>Gail and Simon's test of whether the effect changes sign between strata.</summary>
    public QualitativeInteraction? Qualitative { get; init; }

    /// <summary>The outcome's values, ascending, on the odds and risk scales.</summary>
    public IReadOnlyList<Category>? Categories { get; init; }

    /// <summary>The times at which the survival curves count their patients at risk.</summary>
    public IReadOnlyList<double>? RiskTimes { get; init; }

    public TimeUnit? TimeUnit { get; init; }

    /// <summary>What the strata's and the overall estimates measure.</summary>
    [JsonIgnore]
    public EffectMeasure Measure =>
        Scale switch
        {
            Scale.Ratio => EffectMeasure.MedianRatio,
            Scale.Odds => EffectMeasure.OddsRatio,
            Scale.Risk => EffectMeasure.RiskRatio,
            Scale.Hazard => EffectMeasure.HazardRatio,
            _ => Overall?.Effect is null ? EffectMeasure.MedianShift : EffectMeasure.RiskDifference,
        };

    /// <summary>The p-value that a spending threshold compares.</summary>
    [JsonIgnore]
    public double? ControlledP => Statistic == Monitoring.Statistic.Weighted ? PWeighted : PSmallSample;

    /// <summary>The pairs whose Holm-adjusted p is at most 0.05, strongest first; failing any, the strongest.</summary>
    [JsonIgnore]
    public IReadOnlyList<PairResult> DrivingPairs =>
        [
            .. (Pairs ?? [])
                .OrderBy(pair => pair.P)
                .ThenByDescending(pair => Math.Abs(pair.Lean))
                .Where((pair, rank) => rank == 0 || pair.PHolm <= 0.05),
        ];
}
