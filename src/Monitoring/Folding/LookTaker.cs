namespace TrialMonitor.Monitoring;

/// <summary>Takes each endpoint's looks: computes one or adopts its record, and reports it with its alerts.</summary>
internal sealed class LookTaker
{
    private readonly Dictionary<string, LookSeries> seriesByEndpoint = new(Labels.Comparer);
    private readonly Dictionary<AnalysisKey, AnalysisSample> latestSamples = [];
    private readonly ThresholdMonitor thresholds;
    private readonly MemoryBudget memory;
    private readonly FoldOptions options;
    private readonly Action<Finding> report;
    private Plan plan;
    private AnalysisSet analyses;
    private string planHash = "";
    private LookSeries[] series = [];

    public LookTaker(
        Plan plan,
        AnalysisSet analyses,
        ThresholdMonitor thresholds,
        FoldOptions options,
        Action<Finding> report
    )
    {
        this.plan = plan;
        this.analyses = analyses;
        this.thresholds = thresholds;
        this.options = options;
        this.report = report;
        memory = new MemoryBudget(report);
        Follow(plan, analyses);
    }

    /// <summary>Carries on under a new plan, with the patients as that plan reads them.</summary>
    public void Follow(Plan amended, AnalysisSet recounted)
    {
        plan = amended;
        analyses = recounted;
        planHash = amended.Hash;
        TakeOverSamples();
        foreach (var endpoint in plan.Endpoints)
            seriesByEndpoint.TryAdd(endpoint.Name, new LookSeries());
        series = [.. plan.Endpoints.Select(endpoint => seriesByEndpoint[endpoint.Name])];
        for (var endpoint = 0; endpoint < series.Length; endpoint++)
            series[endpoint].Reschedule(plan.Schedule, plan.Endpoints[endpoint], analyses.WithOutcome(endpoint));
    }

    public bool ReachedCount(int endpoint) => series[endpoint].IsDue(analyses.WithOutcome(endpoint));

    public void Take(int endpoint, LookRequest request, Accrual accrual, Limits limits)
    {
        var number = series[endpoint].Begin(request.Trigger, plan.Schedule, plan.Endpoints[endpoint], analyses.WithOutcome(endpoint));
        var look = Adopt(endpoint, number) ?? Compute(endpoint, number, request, accrual, limits);
        report(look);
        thresholds.Raise(look, plan.Endpoints[endpoint], analyses.Samples[endpoint]);
        memory.ReportNewlyOverLimit(look);
    }

    /// <summary>Every analysis as the data stand, against no threshold.</summary>
    public List<Analysis> AllData(Limits limits) =>
        [.. analyses.All.Select(sample => Analyse(sample, limits).Analysis)];

    private void TakeOverSamples()
    {
        memory.ReleaseAll();
        foreach (var old in latestSamples.Values)
            old.Release();
        foreach (var sample in analyses.All)
        {
            if (latestSamples.TryGetValue(sample.Key, out var earlier))
                sample.Succeed(earlier);
            latestSamples[sample.Key] = sample;
        }
    }

    /// <returns>The look as it was recorded, or null if it was not.</returns>
    private Look? Adopt(int endpoint, int number)
    {
        if (options.RecordedLook?.Invoke(plan.Endpoints[endpoint].Name, number) is not { } look)
            return null;
        foreach (var (analysis, sample) in look.Analyses.Zip(analyses.Samples[endpoint]))
        {
            memory.Reserve(sample, analysis.Status);
            thresholds.Restore(analysis, sample);
        }

        return look;
    }

    private Look Compute(int endpoint, int number, LookRequest request, Accrual accrual, Limits limits)
    {
        var patients = analyses.WithOutcome(endpoint);
        double? fraction = plan.PlannedPatients is { } planned ? Math.Min(1, patients / (double)planned) : null;
        var fractionToSpend = request.Trigger == Trigger.Close ? 1 : fraction.GetValueOrDefault();
        return new Look
        {
            Trial = plan.Trial,
            Endpoint = plan.Endpoints[endpoint].Name,
            Number = number,
            Trigger = request.Trigger,
            Due = request.Due,
            Cutoff = accrual.Cutoff,
            Patients = patients,
            Fraction = fraction,
            PlanHash = planHash,
            AnalysesInPlan = plan.AnalysisCount,
            Accrual = accrual,
            Analyses = [.. analyses.Samples[endpoint].Select(sample => Check(sample, fractionToSpend, limits))],
        };
    }

    private Analysis Check(AnalysisSample sample, double fraction, Limits limits)
    {
        var (analysis, test) = Analyse(sample, limits);
        var checks = test is null ? [] : thresholds.Check(new Evidence(analysis, test, sample), fraction);
        return analysis with { Thresholds = checks };
    }

    private (Analysis Analysis, IHeterogeneityTest? Test) Analyse(AnalysisSample sample, Limits limits)
    {
        var analysed = sample.Analyse(memory.FreeFor(sample.Key, limits));
        memory.Reserve(sample, analysed.Analysis.Status);
        return analysed;
    }
}
