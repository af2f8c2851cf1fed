namespace TrialMonitor.Simulation;

/// <summary>A trial that suits any plan: even accrual, outcomes that fit each endpoint, and no effect of anything.</summary>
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
            Patients = plan.PlannedPatients
                ?? (
                    plan.Schedule.AtPatients is [.., var last]
                        ? last
                        : PatientsPerCell * arms * plan.Subgroups.Max(subgroup => subgroup.Strata.Count)
                ),
            Start = start,
            Enrolment = end - start,
            Stages = [new Stage(0, [.. plan.Subgroups.Select(subgroup => Even(subgroup.Strata.Count))], Even(arms))],
            Outcomes =
            [
                .. plan.Endpoints.Select(
                    (endpoint, e) => new OutcomeRule(e) { Distribution = DistributionOf(endpoint) }
                ),
            ],
        };
    }

    /// <summary>Spans every arm's window, with time before and after for the arms that are open then.</summary>
    private static (DateTimeOffset Start, DateTimeOffset End) Period(IReadOnlyList<Treatment> treatments)
    {
        var bounds = treatments.SelectMany(t => new[] { t.From, t.Until }).OfType<DateTimeOffset>().Order().ToList();
        if (bounds is not [var first, ..])
            return (Start, Start + Enrolment);
        var margin = bounds[^1] - first is var span && span > Enrolment ? span / 2 : Enrolment / 2;
        return (
            treatments.Any(t => t.From is null) ? first - margin : first,
            treatments.Any(t => t.Until is null) ? bounds[^1] + margin : bounds[^1]
        );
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
