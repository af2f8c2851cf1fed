using System.Diagnostics.CodeAnalysis;

namespace TrialMonitor.Monitoring;

/// <summary>Takes each endpoint's looks: computes one or adopts its record, and reports it with its alerts.</summary>
internal sealed class LookTaker
{
    private readonly Dictionary<string, LookSeries> seriesByEndpoint = new(Labels.Comparer);
    private readonly Dictionary<AnalysisKey, AnalysisSample> latestSamples = [];
    private readonly TrialContext trial;
    private readonly ThresholdMonitor thresholds;
    private readonly MemoryBudget memory;
    private readonly Func<string, int, Look?>? recordedLook;
    private readonly Action<Finding> report;
    private LookSeries[] series = [];

    public LookTaker(TrialContext trial, ThresholdMonitor thresholds, FoldOptions options, Action<Finding> report)
    {
        this.trial = trial;
        this.thresholds = thresholds;
        this.report = report;
        recordedLook = options.RecordedLook;
        memory = new MemoryBudget(trial, report);
        FollowPlan([]);
    }

    public AnalysisSet Analyses { get; private set; }

    /// <summary>Every endpoint's looks, those of an endpoint that an amendment dropped included.</summary>
    public IReadOnlyDictionary<string, LookSeries> SeriesByEndpoint => seriesByEndpoint;

    public LookSeries SeriesOf(int endpoint) => series[endpoint];

    /// <summary>Reads every patient afresh, under the plan and the rules that are now in force.</summary>
    [MemberNotNull(nameof(Analyses))]
    public void FollowPlan(IEnumerable<Patient> patients)
    {
        var plan = trial.Plan;
        Analyses = new AnalysisSet(plan, patients, trial.Rules);
        TakeOverSamples();
        thresholds.FollowPlan(Analyses.All);
        foreach (var endpoint in plan.Endpoints)
            seriesByEndpoint.TryAdd(endpoint.Name, new LookSeries());
        series = [.. plan.Endpoints.Select(endpoint => seriesByEndpoint[endpoint.Name])];
        for (var endpoint = 0; endpoint < series.Length; endpoint++)
            series[endpoint].Reschedule(plan.Schedule, plan.Endpoints[endpoint], Analyses.Count(endpoint));
        FallBack();
    }

    public bool ReachedCount(int endpoint) => series[endpoint].IsDue(Analyses.Count(endpoint));

    /// <summary>Call when counts may have fallen.</summary>
    public void FallBack()
    {
        if (trial.Rules == RulesVersion.First)
            return;
        for (var endpoint = 0; endpoint < series.Length; endpoint++)
            series[endpoint].FallBack(trial.Plan.Schedule, trial.Plan.Endpoints[endpoint], Analyses.Count(endpoint));
    }

    public Look Take(int endpoint, LookRequest request, Accrual accrual)
    {
        var count = Analyses.Count(endpoint);
        var number = series[endpoint]
            .Begin(request.Trigger, trial.Plan.Schedule, trial.Plan.Endpoints[endpoint], count);
        var look = Adopt(endpoint, number) ?? Compute(endpoint, number, request, accrual);
        report(look);
        thresholds.Raise(look, Analyses.Samples[endpoint]);
        memory.ReportNewlyOverLimit(look);
        return look;
    }

    public void Void(VoidedLooks voided)
    {
        var one = seriesByEndpoint[voided.Endpoint];
        var wasClosed = one.FinalLook is not null;
        one.Void(voided.Looks);
        thresholds.Void(voided);
        var endpoint = Array.IndexOf(series, one);
        if (endpoint < 0)
            return;
        one.StartOver(trial.Plan.Schedule, trial.Plan.Endpoints[endpoint], Analyses.Count(endpoint));
        if (wasClosed && one.FinalLook is null)
            one.Reopen(trial.Plan.Schedule, trial.Plan.Endpoints[endpoint], Analyses.Count(endpoint));
    }

    /// <summary>Every analysis as the data stand, against no threshold.</summary>
    public List<Analysis> AllData() => [.. Analyses.All.Select(sample => Analyse(sample, trial.Detail).Analysis)];

    private void TakeOverSamples()
    {
        memory.ReleaseAll();
        foreach (var old in latestSamples.Values)
            old.Release();
        foreach (var sample in Analyses.All)
        {
            sample.UseLastingKeys(trial);
            if (latestSamples.TryGetValue(sample.Key, out var earlier))
                sample.Succeed(earlier);
            latestSamples[sample.Key] = sample;
        }
    }

    /// <returns>The look as it was recorded, or null if it was not.</returns>
    private Look? Adopt(int endpoint, int number)
    {
        if (recordedLook?.Invoke(trial.Plan.Endpoints[endpoint].Name, number) is not { } look)
            return null;
        foreach (var (analysis, sample) in look.Analyses.Zip(Analyses.Samples[endpoint]))
        {
            memory.Reserve(sample, analysis.Status);
            thresholds.Restore(new Evidence(number, analysis, sample));
        }

        return look;
    }

    private Look Compute(int index, int number, LookRequest request, Accrual accrual)
    {
        var endpoint = trial.Plan.Endpoints[index];
        var count = Analyses.Count(index);
        double? fraction = trial.Plan.PlannedSize(endpoint) is { } planned
            ? Math.Min(1, count / (double)planned)
            : null;
        var isFinal = request.Trigger == Trigger.Close;
        var fractionToSpend = isFinal ? 1 : fraction.GetValueOrDefault();

        // A simulation reports on the statistics of its trials' final looks.
        var detail = isFinal && trial.Detail == ResultDetail.DecisionsOnly ? ResultDetail.WithoutEffects : trial.Detail;
        return new Look
        {
            Trial = trial.Plan.Trial,
            Endpoint = endpoint.Name,
            Number = number,
            Trigger = request.Trigger,
            Due = request.Due,
            Cutoff = trial.Cutoff,
            Patients = Analyses.WithOutcome(index),
            Events = endpoint.IsTimeToEvent ? count : null,
            Fraction = fraction,
            PlanHash = trial.PlanHash,
            AnalysesInPlan = trial.Plan.AnalysisCount,
            Accrual = accrual,
            Analyses = [.. Analyses.Samples[index].Select(sample => Check(sample, number, fractionToSpend, detail))],
        };
    }

    private Analysis Check(AnalysisSample sample, int look, double fraction, ResultDetail detail)
    {
        var (analysis, test) = Analyse(sample, detail);
        var checks = test is null ? [] : thresholds.Check(new Evidence(look, analysis, sample), test, fraction);
        return analysis with { Thresholds = checks };
    }

    private (Analysis Analysis, IHeterogeneityTest? Test) Analyse(AnalysisSample sample, ResultDetail detail)
    {
        var analysed = sample.Analyse(memory.FreeFor(sample.Key), detail, trial.Cutoff);
        memory.Reserve(sample, analysed.Analysis.Status);
        return analysed;
    }
}
