using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace TrialMonitor.Simulation;

/// <summary>Runs simulated trials through the fold that watches real ones, and counts its alerts.</summary>
internal sealed class PlanStudy(Plan plan, Assumptions assumptions)
{
    /// <summary>Among a million pairs whose U is ½, fewer than one is expected to be this many standard errors from it.</summary>
    private const double BiasedZ = 5;

    private const double ExcessP = 0.001;
    private const double NotableShareOutOfRange = 0.01;

    private static readonly FoldOptions Options = new() { Describe = false, CronFollowsEvents = true };

    /// <summary>How many sets of trials <see cref="Run"/> simulates.</summary>
    public int Sets => assumptions.Heterogeneity.Count > 0 ? 2 : 1;

    public PlanPerformance Run(Sampling sampling)
    {
        if (assumptions.Patients > DefaultAssumptions.MaxPatients)
        {
            throw new UnusableInputException(
                $"a simulated trial has at most {DefaultAssumptions.MaxPatients} patients; give fewer 'patients' in a file of assumptions"
            );
        }

        var finalLooks = new FinalLooks();
        var without = new TrialGenerator(plan, assumptions, heterogeneous: false);
        var with = new TrialGenerator(plan, assumptions, heterogeneous: true);
        var touched = assumptions.Heterogeneity.SelectMany(AnalysesTouchedBy).ToHashSet();
        var nulls = sampling.Run("null", random => RunTrial(without, random, _ => true, finalLooks));
        var alternatives =
            Sets > 1 ? sampling.Run("alternative", random => RunTrial(with, random, touched.Contains, null)) : null;

        var nullU = finalLooks.FurthestFromHalf();
        var thresholds = plan.Thresholds.Select(threshold => Performance(threshold, nulls, alternatives)).ToList();
        return new PlanPerformance(
            plan.Trial,
            plan.Hash,
            sampling.Seed,
            sampling.Trials,
            assumptions.Patients,
            plan.AnalysisCount,
            nulls.Average(trial => trial.Looks) / plan.Endpoints.Count,
            thresholds,
            nullU,
            [
                .. Excesses(thresholds, sampling.Trials),
                .. Warnings(nulls, nullU, finalLooks.MostlyUntested(sampling.Trials).Count),
            ]
        );
    }

    private TrialRecord RunTrial(
        TrialGenerator generator,
        RandomStream random,
        Func<AnalysisKey, bool> counts,
        FinalLooks? finalLooks
    )
    {
        var record = new TrialRecord();
        var lastTestedAt = new Dictionary<string, int>();
        var latest = default(Moment);
        var fold = new TrialFold(plan, Note, Options);
        foreach (var e in generator.Events(generator.Patients(random).Select(record.Count)))
            fold.Apply(e);
        fold.Look(new LookRequest(Trigger.Close));
        return record;

        void Note(Finding finding)
        {
            switch (finding)
            {
                case Look look:
                    latest = new Moment(
                        look.Patients,
                        ((look.Due ?? look.Cutoff) - assumptions.Start).GetValueOrDefault().TotalDays
                    );
                    var tested = look.Analyses.Any(analysis => analysis.Status == AnalysisStatus.Tested);
                    if (tested && look.Patients > lastTestedAt.GetValueOrDefault(look.Endpoint))
                    {
                        lastTestedAt[look.Endpoint] = look.Patients;
                        record.Looks = record.Looks + 1;
                    }
                    if (look.Trigger == Trigger.Close)
                        finalLooks?.Add(look);
                    break;
                case Alert { State: AlertState.Firing } alert when counts(alert.Analysis.Key):
                    record.FirstAlerts.TryAdd(alert.Threshold, latest);
                    break;
                case Rejection rejection:
                    throw new InvalidOperationException($"A simulated event was rejected: {rejection.Reason}");
            }
        }
    }

    /// <summary>A change to the controls touches every treatment's analysis.</summary>
    private IEnumerable<AnalysisKey> AnalysesTouchedBy(OutcomeRule rule) =>
        plan
            .Treatments.Where((_, t) => rule.Arm is null or 0 || rule.Arm == t + 1)
            .Select(t => new AnalysisKey(
                plan.Endpoints[rule.Endpoint].Name,
                plan.Subgroups[rule.Stratum.GetValueOrDefault().Subgroup].Name,
                t.Name
            ));

    private static ThresholdPerformance Performance(
        Threshold threshold,
        TrialRecord[] nulls,
        TrialRecord[]? alternatives
    )
    {
        var detections = Alerts(alternatives ?? []);
        return new ThresholdPerformance(threshold.Name, threshold.Rule, threshold.Alpha, Share.Of(nulls, Alerted))
        {
            Power = alternatives is null ? null : Share.Of(alternatives, Alerted),
            PatientsAtAlert = Spread.Of(detections.Select(moment => (double)moment.Patients)),
            DaysToAlert = Spread.Of(detections.Select(moment => moment.Day)),
            FalseAlarmsAt = [.. Alerts(nulls).Select(moment => moment.Patients).Order()],
            DetectionsAt = [.. detections.Select(moment => moment.Patients).Order()],
        };

        bool Alerted(TrialRecord trial) => trial.FirstAlerts.ContainsKey(threshold.Name);
        List<Moment> Alerts(TrialRecord[] trials) =>
            [.. trials.Where(Alerted).Select(trial => trial.FirstAlerts[threshold.Name])];
    }

    /// <summary>Names each controlled threshold whose false alarms are more than chance can explain.</summary>
    private static IEnumerable<string> Excesses(List<ThresholdPerformance> thresholds, int trials) =>
        from t in thresholds
        let alarms = Math.Round(t.FalseAlarms.Rate * trials)
        where t.Rule != Rule.Nominal && alarms > 0 && Binomial.CDF(t.Alpha, trials, alarms - 1) > 1 - ExcessP
        select Invariant($"'{t.Name}' raises more false alarms than its alpha of {t.Alpha} allows. ")
            + "Look for 'multiplicity: none', a small min_per_cell, or a trend under changing allocation.";

    private IEnumerable<string> Warnings(TrialRecord[] nulls, MeanU? u, int untested)
    {
        if (untested > 0)
        {
            yield return Invariant(
                $"{untested} of {plan.AnalysisCount} analyses could not be tested even at the end of most trials. "
            ) + "Check the number of patients against min_per_cell, and that the outcomes vary.";
        }

        var outOfRange = nulls.Average(trial => trial.OutOfRange) / assumptions.Patients / plan.Endpoints.Count;
        if (outOfRange > NotableShareOutOfRange)
            yield return Invariant(
                $"{100 * outOfRange:F0}% of the outcomes fell outside their range, and were moved to its ends."
            );

        if (u?.Z > BiasedZ)
        {
            yield return Invariant(
                $"Even without the heterogeneity, U averages {u.Mean:F4} (standard error {u.Se:F4}) instead of 0.5 "
            )
                + $"for {u.First} and {u.Second} in {u.Endpoint} by {u.Subgroup} for {u.Treatment}. "
                + "The false-alarm rates include this bias. "
                + "It can come from a trend under changing allocation, or from shifts on a coarse or bounded scale.";
        }
    }

    private readonly record struct Moment(int Patients, double Day);

    private sealed class TrialRecord
    {
        /// <summary>By the threshold's name.</summary>
        public Dictionary<string, Moment> FirstAlerts { get; } = [];

        public int Looks { get; set; }
        public long OutOfRange { get; private set; }

        public SimulatedPatient Count(SimulatedPatient patient)
        {
            OutOfRange += patient.Outcomes.Count(outcome => outcome.OutOfRange);
            return patient;
        }
    }
}
