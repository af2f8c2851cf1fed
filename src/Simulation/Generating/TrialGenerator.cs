using System.Globalization;

namespace TrialMonitor.Simulation;

/// <summary>Makes the events of simulated trials. One generator serves any number of threads.</summary>
internal sealed class TrialGenerator
{
    private readonly Plan plan;
    private readonly Assumptions assumptions;
    private readonly string[] arms;
    private readonly Field[][] baselines;
    private readonly OutcomeGrid[] grids;
    private readonly OutcomeRule[][] rules;

    /// <param name="heterogeneous">Whether the assumed heterogeneity is present.</param>
    public TrialGenerator(Plan plan, Assumptions assumptions, bool heterogeneous)
    {
        this.plan = plan;
        this.assumptions = assumptions;
        arms = [.. plan.Arms];
        baselines =
        [
            .. plan.Subgroups.Select(s =>
                s.Strata.Select((_, stratum) => new Field(s.Name, ValueIn(s, stratum))).ToArray()
            ),
        ];
        grids = [.. plan.Endpoints.Select(endpoint => new OutcomeGrid(endpoint))];
        var byEndpoint = assumptions
            .Outcomes.Concat(heterogeneous ? assumptions.Heterogeneity : [])
            .ToLookup(rule => rule.Endpoint);
        rules = [.. plan.Endpoints.Select((_, e) => byEndpoint[e].ToArray())];
    }

    /// <summary>The patients in order of enrolment. Adaptations see only the outcomes that were due by then.</summary>
    public IEnumerable<SimulatedPatient> Patients(RandomStream random)
    {
        var recruitment = new Recruitment(plan, assumptions, random);
        var inFollowUp = new Queue<SimulatedPatient>();
        for (var number = 1; number <= assumptions.Patients; number++)
        {
            var progress = (number - random.Uniform()) / assumptions.Patients;
            var time = assumptions.Start + TimeSpan.FromSeconds((long)(progress * assumptions.Enrolment.TotalSeconds));
            while (inFollowUp.TryPeek(out var first) && first.Enrolled + assumptions.FollowUp <= time)
                recruitment.Observe(inFollowUp.Dequeue());

            var (strata, arm) = recruitment.Enrol(time);
            var outcomes = new Measurement[grids.Length];
            for (var e = 0; e < outcomes.Length; e++)
                outcomes[e] = grids[e].Record(Outcome(e, arm, strata, progress, random));
            var patient = new SimulatedPatient(number, time, arm, strata, outcomes);
            inFollowUp.Enqueue(patient);
            yield return patient;
        }
    }

    /// <summary>Their events in order of time. With no follow-up, one event brings all of a patient.</summary>
    public IEnumerable<TrialEvent> Events(IEnumerable<SimulatedPatient> patients)
    {
        var due = new Queue<TrialEvent>();
        foreach (var patient in patients)
        {
            while (due.TryPeek(out var first) && first.Time <= patient.Enrolled)
                yield return due.Dequeue();

            var name = "P-" + patient.Number.ToString("D4", CultureInfo.InvariantCulture);
            var outcome = new TrialEvent(name + "-outcome", EventType.Outcome, name)
            {
                Trial = plan.Trial,
                Time = patient.Enrolled + assumptions.FollowUp,
                Outcomes =
                [
                    .. patient.Outcomes.Select((measured, e) => new Field(plan.Endpoints[e].Name, measured.Text)),
                ],
            };
            Field[] baseline = [.. patient.Strata.Select((stratum, s) => baselines[s][stratum])];
            var whole = outcome with { Arm = arms[patient.Arm], Baseline = baseline };
            if (assumptions.FollowUp == TimeSpan.Zero)
            {
                yield return whole;
                continue;
            }

            due.Enqueue(outcome);
            yield return whole with
            {
                Id = name + "-enrolled",
                Type = EventType.Enrolled,
                Time = patient.Enrolled,
                Outcomes = [],
            };
        }

        foreach (var outcome in due)
            yield return outcome;
    }

    private double Outcome(int endpoint, int arm, int[] strata, double progress, RandomStream random)
    {
        Distribution? distribution = null;
        var shift = 0.0;
        foreach (var rule in rules[endpoint])
        {
            if (rule.Selects(arm, strata))
            {
                distribution = rule.Distribution ?? distribution;
                shift = shift + rule.Shift + rule.Trend * progress;
            }
        }

        var draw = distribution?.Draw(random)
            ?? throw new InvalidOperationException("No rule gives this patient a distribution.");
        return plan.Endpoints[endpoint].Scale == Scale.Ratio ? draw * PortableMath.Exp(shift) : draw + shift;
    }

    /// <summary>A baseline value that puts a patient in the stratum.</summary>
    private static string ValueIn(Subgroup subgroup, int stratum)
    {
        if (subgroup.Cuts.Count == 0)
            return subgroup.Strata[stratum];
        var value = stratum < subgroup.Cuts.Count ? subgroup.Cuts[stratum] : subgroup.Cuts[^1] + 1;
        return value.ToString(CultureInfo.InvariantCulture);
    }
}
