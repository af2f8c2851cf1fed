namespace TrialMonitor.Simulation;

/// <summary>Draws the patients of simulated trials. One generator serves any number of threads.</summary>
internal sealed class TrialGenerator
{
    private const double DaysPerYear = 365.25;

    private readonly Plan plan;
    private readonly Assumptions assumptions;
    private readonly OutcomeModel[] models;
    private readonly OutcomeRule[][] rules;

    /// <param name="heterogeneous">Whether the assumed heterogeneity is present.</param>
    public TrialGenerator(Plan plan, Assumptions assumptions, bool heterogeneous)
    {
        this.plan = plan;
        this.assumptions = assumptions;
        models = [.. plan.Endpoints.Select(OutcomeModel.For)];
        var byEndpoint = assumptions
            .Outcomes.Concat(heterogeneous ? assumptions.Heterogeneity : [])
            .ToLookup(rule => rule.Endpoint);
        rules = [.. plan.Endpoints.Select((_, endpoint) => byEndpoint[endpoint].ToArray())];
    }

    /// <summary>The patients in order of enrolment. Adaptations see only what was known by then.</summary>
    public IEnumerable<SimulatedPatient> Patients(RandomStream random)
    {
        var recruitment = new Recruitment(plan, assumptions, random);
        for (var number = 1; number <= assumptions.Patients; number++)
        {
            var progress = (number - random.Uniform()) / assumptions.Patients;
            var time = assumptions.Start + TimeSpan.FromSeconds((long)(progress * assumptions.Enrolment.TotalSeconds));
            var (strata, arm) = recruitment.Enrol(time);
            var outcomes = new Measurement[models.Length];
            for (var endpoint = 0; endpoint < outcomes.Length; endpoint++)
                outcomes[endpoint] = Outcome(endpoint, arm, strata, progress, random);

            var patient = new SimulatedPatient(number, time, arm, strata, outcomes);
            if (assumptions.DropoutPerYear > 0)
                patient = patient with { Withdrawn = patient.TimeAfter(DaysToDropout(random)) };
            recruitment.Follow(patient);
            yield return patient;
        }
    }

    private Measurement Outcome(int endpoint, int arm, int[] strata, double progress, RandomStream random)
    {
        Distribution? distribution = null;
        var change = 0.0;
        foreach (var rule in rules[endpoint])
        {
            if (rule.Selects(arm, strata))
            {
                distribution = rule.Distribution ?? distribution;
                change = change + rule.Shift + rule.Trend * progress;
            }
        }

        if (distribution is null)
            throw new InvalidOperationException("No rule gives this patient a distribution.");
        return models[endpoint].Draw(distribution, change, random);
    }

    private double DaysToDropout(RandomStream random) =>
        DaysPerYear * random.Exponential() / -PortableMath.Log(1 - assumptions.DropoutPerYear);
}
