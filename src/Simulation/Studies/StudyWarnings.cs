using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace TrialMonitor.Simulation;

/// <summary>Finds what is amiss with a plan or its assumptions, from the trials without heterogeneity.</summary>
internal sealed class StudyWarnings(Plan plan, Assumptions assumptions)
{
    private const double ExcessP = 0.001;
    private const double NotableShareOutOfRange = 0.01;
    private const double NotableShareLeftOut = 0.1;
    private const double NotableShareShort = 0.1;

    private readonly ConcurrentDictionary<AnalysisKey, int> trialsUntested = [];
    private readonly ConcurrentDictionary<string, int> trialsShortOfEvents = [];
    private long patientsCompared;
    private long patientsUnmatched;

    public NullBiasCheck Bias { get; } = new();

    /// <summary>May be called from any thread.</summary>
    public void AddFinalLook(Look look)
    {
        Bias.Add(look);
        if (look is { Events: not null, Fraction: < 1 })
            trialsShortOfEvents.AddOrUpdate(look.Endpoint, 1, (_, trials) => trials + 1);
        foreach (var analysis in look.Analyses)
        {
            if (analysis.Status != AnalysisStatus.Tested)
                trialsUntested.AddOrUpdate(analysis.Key, 1, (_, trials) => trials + 1);
            Interlocked.Add(ref patientsCompared, analysis.Patients);
            Interlocked.Add(ref patientsUnmatched, analysis.Unmatched ?? 0);
        }
    }

    public IEnumerable<string> Of(MonitoredTrial[] trials, IEnumerable<ThresholdPerformance> thresholds)
    {
        string?[] warnings =
        [
            .. thresholds.Select(threshold => ExcessFalseAlarms(threshold, trials.Length)),
            UntestedAnalyses(trials.Length),
            .. plan.Endpoints.Select(endpoint => ShortOfEvents(endpoint, trials.Length)),
            UnmatchedPatients(),
            OutcomesOutOfRange(trials),
            Bias.Warning(),
        ];
        return warnings.OfType<string>();
    }

    /// <summary>Names a controlled threshold whose false alarms are more than chance can explain.</summary>
    private static string? ExcessFalseAlarms(ThresholdPerformance threshold, int trials)
    {
        var alarms = Math.Round(threshold.FalseAlarms.Rate * trials);
        if (threshold.Rule == Rule.Nominal || alarms == 0)
            return null;
        var chanceOfFewer = Binomial.CDF(threshold.Alpha, trials, alarms - 1);
        if (chanceOfFewer <= 1 - ExcessP)
            return null;
        return Invariant($"'{threshold.Name}' raises more false alarms than its alpha of {threshold.Alpha} allows. ")
            + "Look for 'multiplicity: none', a small min_per_cell or min_events, "
            + "or a trend under changing allocation, which needs periods in 'compare_within'.";
    }

    private string? UntestedAnalyses(int trials)
    {
        var untested = trialsUntested.Count(analysis => 2 * analysis.Value > trials);
        if (untested == 0)
            return null;
        return Invariant($"{untested} of {plan.AnalysisCount} analyses could not be tested ")
            + "even at the end of most trials. "
            + "Check the number of patients against min_per_cell and min_events, and that the outcomes vary.";
    }

    private string? ShortOfEvents(Endpoint endpoint, int trials)
    {
        var share = trialsShortOfEvents.GetValueOrDefault(endpoint.Name) / (double)trials;
        if (share <= NotableShareShort)
            return null;
        return Invariant($"{100 * share:F0}% of the trials closed before {endpoint.Name} had its planned events. ")
            + "Check the number of patients, the median time, the dropout and 'longest_days'.";
    }

    private string? UnmatchedPatients()
    {
        var share = patientsUnmatched / (double)Math.Max(1, patientsCompared + patientsUnmatched);
        if (share <= NotableShareLeftOut)
            return null;
        return Invariant($"{100 * share:F0}% of the patients were left out, because their block lacked an arm. ")
            + "Use longer periods or fewer fields in 'compare_within'.";
    }

    private string? OutcomesOutOfRange(MonitoredTrial[] trials)
    {
        var share = trials.Average(trial => trial.OutcomesOutOfRange) / assumptions.Patients / plan.Endpoints.Count;
        if (share <= NotableShareOutOfRange)
            return null;
        return Invariant($"{100 * share:F0}% of the outcomes fell outside their range, and were moved to its ends.");
    }
}
