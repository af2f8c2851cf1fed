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

    /// <summary>Patients in <see cref="Strata"/>.</summary>
    public int Patients { get; init; }

    /// <summary>The strata with enough patients in both arms.</summary>
    public IReadOnlyList<StratumResult> Strata { get; init; } = [];

    public IReadOnlyList<CellSizes> LeftOut { get; init; } = [];

    public IReadOnlyList<PairResult>? Pairs { get; init; }
    public double? Uh { get; init; }
    public double? P { get; init; }
    public double? PSmallSample { get; init; }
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

    /// <summary>What the strata's and the overall estimates measure.</summary>
    [JsonIgnore]
    public EffectMeasure Measure => Scale == Scale.Ratio ? EffectMeasure.MedianRatio : EffectMeasure.MedianShift;

    /// <summary>The p-value that a spending threshold compares.</summary>
    [JsonIgnore]
    public double? ControlledP => PSmallSample;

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
