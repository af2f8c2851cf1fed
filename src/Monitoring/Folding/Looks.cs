namespace TrialMonitor.Monitoring;

/// <summary>Takes each endpoint's looks: numbers them, runs their analyses within the memory limit, and reports them.</summary>
internal sealed class Looks
{
    private readonly Dictionary<string, Series> seriesByEndpoint = new(Labels.Comparer);
    private readonly Dictionary<AnalysisKey, AnalysisSample> latestSamples = [];
    private readonly Dictionary<AnalysisKey, long> bytesReserved = [];
    private readonly HashSet<AnalysisKey> overLimit = [];
    private readonly Watch watch;
    private readonly FoldOptions options;
    private readonly Action<Finding> report;
    private Plan plan;
    private Tally tally;
    private string planHash = "";
    private Series[] series = [];
    private long totalReserved;

    public Looks(Plan plan, Tally tally, Watch watch, FoldOptions options, Action<Finding> report)
    {
        this.plan = plan;
        this.tally = tally;
        this.watch = watch;
        this.options = options;
        this.report = report;
        Follow(plan, tally);
    }

    public void Follow(Plan amended, Tally recount)
    {
        plan = amended;
        tally = recount;
        planHash = amended.Hash;
        totalReserved = 0;
        bytesReserved.Clear();
        foreach (var old in latestSamples.Values)
            old.Release();
        foreach (var sample in tally.Samples.SelectMany(samples => samples))
        {
            if (latestSamples.TryGetValue(sample.Key, out var earlier))
                sample.Succeed(earlier);
            latestSamples[sample.Key] = sample;
        }

        foreach (var endpoint in plan.Endpoints)
            seriesByEndpoint.TryAdd(endpoint.Name, new Series());
        series = [.. plan.Endpoints.Select(endpoint => seriesByEndpoint[endpoint.Name])];
        foreach (var (endpoint, one) in series.Index())
            one.NextCount = plan.Schedule.NextCountAfter(Math.Max(one.CountAtLastLook, tally.WithOutcome(endpoint)));
    }

    /// <summary>Whether the endpoint has reached a scheduled count. Each is reached once, even if retractions undo it.</summary>
    public bool ReachedCount(int endpoint) => tally.WithOutcome(endpoint) >= series[endpoint].NextCount;

    public void Take(int endpoint, LookRequest request, Accrual accrual, Limits limits)
    {
        var one = series[endpoint];
        var samples = tally.Samples[endpoint];
        var patients = tally.WithOutcome(endpoint);
        one.Taken++;
        if (request.Trigger == Trigger.Patients)
        {
            one.CountAtLastLook = patients;
            one.NextCount = plan.Schedule.NextCountAfter(patients);
        }

        if (options.RecordedLook?.Invoke(plan.Endpoints[endpoint].Name, one.Taken) is { } look)
        {
            foreach (var (analysis, sample) in look.Analyses.Zip(samples))
            {
                Reserve(sample, analysis);
                watch.Restore(analysis, sample);
            }
        }
        else
        {
            double? fraction = plan.PlannedPatients is { } planned ? Math.Min(1, patients / (double)planned) : null;
            look = new Look
            {
                Trial = plan.Trial,
                Endpoint = plan.Endpoints[endpoint].Name,
                Number = one.Taken,
                Trigger = request.Trigger,
                Due = request.Due,
                Cutoff = accrual.Cutoff,
                Patients = patients,
                Fraction = fraction,
                PlanHash = planHash,
                AnalysesInPlan = plan.AnalysisCount,
                Accrual = accrual,
                Analyses =
                [
                    .. samples.Select(sample =>
                        Check(sample, request.Trigger == Trigger.Close ? 1 : fraction ?? 0, limits)
                    ),
                ],
            };
        }

        report(look);
        watch.Raise(look, plan, plan.Endpoints[endpoint], samples);
        ReportMemory(look);
    }

    /// <summary>Every analysis as the data stand, against no threshold.</summary>
    public List<Analysis> AllData(Limits limits) =>
        [.. tally.Samples.SelectMany(samples => samples).Select(sample => Analyse(sample, limits).Analysis)];

    private Analysis Check(AnalysisSample sample, double fraction, Limits limits)
    {
        var (analysis, test) = Analyse(sample, limits);
        return analysis with
        {
            Thresholds = test is null ? [] : watch.Check(new Evidence(analysis, test, sample), fraction),
        };
    }

    private (Analysis Analysis, HeterogeneityResult? Test) Analyse(AnalysisSample sample, Limits limits)
    {
        var free = limits.MaxDifferenceBytes - totalReserved + bytesReserved.GetValueOrDefault(sample.Key);
        var analysed = sample.Analyse(plan, free, options.Describe);
        Reserve(sample, analysed.Analysis);
        return analysed;
    }

    private void Reserve(AnalysisSample sample, Analysis analysis)
    {
        var bytes = analysis.Status is AnalysisStatus.MemoryLimit or AnalysisStatus.TooFewStrata
            ? 0
            : sample.MemoryNeeded(plan);
        totalReserved += bytes - bytesReserved.GetValueOrDefault(sample.Key);
        bytesReserved[sample.Key] = bytes;
    }

    private void ReportMemory(Look look)
    {
        foreach (var analysis in look.Analyses)
        {
            if (analysis.Status != AnalysisStatus.MemoryLimit)
            {
                overLimit.Remove(analysis.Key);
            }
            else if (overLimit.Add(analysis.Key))
            {
                report(
                    new Notice(
                        AlertFactory.Id(
                            "notice",
                            new Occasion(look.Trial, look.Number, look.Cutoff, look.PlanHash),
                            analysis.Key
                        ),
                        look.Trial,
                        analysis.Endpoint,
                        analysis.Subgroup,
                        analysis.Treatment,
                        look.Number,
                        $"From look {look.Number}, {analysis.Endpoint} by {analysis.Subgroup} for {analysis.Treatment} "
                            + $"is not being tested. {analysis.Reason}"
                    )
                );
            }
        }
    }

    private sealed class Series
    {
        public int Taken { get; set; }
        public int CountAtLastLook { get; set; }
        public long? NextCount { get; set; }
    }
}
