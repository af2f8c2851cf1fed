namespace TrialMonitor.Simulation;

/// <summary>A trial that suits any plan: even accrual, outcomes that fit each endpoint, and no effects.</summary>
internal static class DefaultAssumptions
{
    private const int PatientsPerCell = 100;
    private const double PatientsPerEvent = 1.5;

    private static readonly DateTimeOffset Start = new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly TimeSpan Enrolment = TimeSpan.FromDays(730);
    private static readonly TimeSpan ContactInterval = TimeSpan.FromDays(91);
    private static readonly string[] BlockLevels = ["1", "2", "3", "4"];

    public static Assumptions For(Plan plan)
    {
        var (start, end) = EnrolmentPeriod(plan);
        Subgroup[] factors = [.. plan.Subgroups, .. BlockFactors(plan)];
        return new Assumptions
        {
            Patients = Patients(plan),
            Start = start,
            Enrolment = end - start,
            Longest = Longest(end - start, followUp: TimeSpan.Zero),
            ContactInterval = ContactInterval,
            Factors = factors,
            Stages = [EvenStage(plan, factors)],
            Outcomes = Outcomes(plan, end - start),
        };
    }

    public static TimeSpan Longest(TimeSpan enrolment, TimeSpan followUp) => 3 * enrolment + followUp;

    public static EnrolmentStage EvenStage(Plan plan, IEnumerable<Subgroup> factors) =>
        new(0, [.. factors.Select(factor => Even(factor.Strata.Count))], Even(plan.Treatments.Count + 1));

    public static List<OutcomeRule> Outcomes(Plan plan, TimeSpan enrolment) =>
        [
            .. plan.Endpoints.Select(
                (endpoint, index) =>
                    new OutcomeRule(index) { Distribution = OutcomeModel.For(endpoint).DefaultDistribution(enrolment) }
            ),
        ];

    /// <summary>The plan does not list the levels of a field that only makes blocks.</summary>
    private static IEnumerable<Subgroup> BlockFactors(Plan plan) =>
        (plan.CompareWithin?.Factors ?? [])
            .Where(factor => factor.Subgroup is null)
            .Select(factor => Subgroup.OfLevels(factor.Name, BlockLevels));

    private static int Patients(Plan plan)
    {
        var planned = plan.Endpoints.Select(endpoint => endpoint.PlannedPatients).Append(plan.PlannedPatients).Max();
        if (planned is { } patients)
            return patients;
        if (plan.Endpoints.Max(endpoint => endpoint.PlannedEvents) is { } events)
            return double.ConvertToInteger<int>(Math.Ceiling(PatientsPerEvent * events));
        if (plan.Schedule.AtPatients.Count > 0)
            return plan.Schedule.AtPatients[^1];
        return PatientsPerCell * plan.Arms.Count() * plan.Subgroups.Max(subgroup => subgroup.Strata.Count);
    }

    /// <summary>Follows the plan's own dates: its arms' windows if it has any, or else its periods.</summary>
    private static (DateTimeOffset Start, DateTimeOffset End) EnrolmentPeriod(Plan plan)
    {
        var treatments = plan.Treatments;
        var windows = treatments.SelectMany(t => new[] { t.From, t.Until }).OfType<DateTimeOffset>().ToList();
        if (windows.Count > 0)
            return Around(windows, before: treatments.Any(t => t.From is null), treatments.Any(t => t.Until is null));

        var periods = plan.CompareWithin?.Periods;
        if (periods is { Starts.Count: > 0 })
            return Around(periods.Starts, before: true, after: true);
        var start = periods?.Start ?? Start;
        return (start, start + Enrolment);
    }

    /// <summary>Spans the dates, with time before and after them as asked.</summary>
    private static (DateTimeOffset Start, DateTimeOffset End) Around(
        IReadOnlyList<DateTimeOffset> dates,
        bool before,
        bool after
    )
    {
        var first = dates.Min();
        var last = dates.Max();
        var margin = last - first > Enrolment ? (last - first) / 2 : Enrolment / 2;
        return (before ? first - margin : first, after ? last + margin : last);
    }

    private static double[] Even(int count) => [.. Enumerable.Repeat(1.0, count)];
}
