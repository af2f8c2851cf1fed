namespace TrialMonitor.Simulation;

/// <summary>A trial that suits any plan: even accrual, outcomes that fit each endpoint, and no effects.</summary>
internal static class DefaultAssumptions
{
    public const int MaxPatients = 10_000_000;
    private const int PatientsPerCell = 100;

    private static readonly DateTimeOffset Start = new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly TimeSpan Enrolment = TimeSpan.FromDays(730);

    public static Assumptions For(Plan plan)
    {
        var (start, end) = Period(plan.Treatments);
        var arms = plan.Treatments.Count + 1;
        return new Assumptions
        {
            Patients = Patients(plan),
            Start = start,
            Enrolment = end - start,
            Stages =
            [
                new EnrolmentStage(0, [.. plan.Subgroups.Select(subgroup => Even(subgroup.Strata.Count))], Even(arms)),
            ],
            Outcomes =
            [
                .. plan.Endpoints.Select(
                    (endpoint, e) => new OutcomeRule(e) { Distribution = DistributionOf(endpoint) }
                ),
            ],
        };
    }

    private static int Patients(Plan plan)
    {
        if (plan.PlannedPatients is { } planned)
            return planned;
        if (plan.Schedule.AtPatients.Count > 0)
            return plan.Schedule.AtPatients[^1];
        return PatientsPerCell * plan.Arms.Count() * plan.Subgroups.Max(subgroup => subgroup.Strata.Count);
    }

    /// <summary>Spans every arm's window, with time before and after for the arms that are open then.</summary>
    private static (DateTimeOffset Start, DateTimeOffset End) Period(IReadOnlyList<Treatment> treatments)
    {
        var bounds = treatments.SelectMany(t => new[] { t.From, t.Until }).OfType<DateTimeOffset>().Order().ToList();
        if (bounds.Count == 0)
            return (Start, Start + Enrolment);
        var span = bounds[^1] - bounds[0];
        var margin = span > Enrolment ? span / 2 : Enrolment / 2;
        var start = treatments.Any(t => t.From is null) ? bounds[0] - margin : bounds[0];
        var end = treatments.Any(t => t.Until is null) ? bounds[^1] + margin : bounds[^1];
        return (start, end);
    }

    private static Distribution DistributionOf(Endpoint endpoint)
    {
        if (endpoint.Values.Count > 0)
            return Distribution.Discrete(
                [.. endpoint.Values.Select(value => (double)value.Value)],
                Even(endpoint.Values.Count)
            );

        var grid = new OutcomeGrid(endpoint);
        if (endpoint.Range is not null)
            return Distribution.Normal((grid.Lowest + grid.Highest) / 2, (grid.Highest - grid.Lowest) / 6);

        // Wide enough that rounding leaves many values, and narrow enough to stay within 18 digits.
        var spread = Math.Min(Math.Max(1, 10 * grid.Step), grid.Highest / 1000);
        return endpoint.Scale == Scale.Ratio
            ? Distribution.LogNormal(10 * spread, 0.5)
            : Distribution.Normal(0, spread);
    }

    private static double[] Even(int count) => [.. Enumerable.Repeat(1.0, count)];
}
