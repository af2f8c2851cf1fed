using System.Text.Json;

namespace TrialMonitor.Tests;

/// <summary>Small plans, and trials simulated under them.</summary>
internal static class Simulated
{
    public const string NominalOnly = "thresholds: [{ name: watch, rule: nominal }]";

    public static string PlanText(
        string endpoint = "",
        string treatments = "drug",
        string subgroups = "{ name: site, levels: [a, b, c] }",
        string rest = "planned_patients: 120"
    ) =>
        $$"""
            trial: T
            control: placebo
            treatments: [{{treatments}}]
            endpoints: [{ name: y, {{endpoint}} }]
            subgroups: [{{subgroups}}]
            {{rest}}
            """;

    public static Plan Plan(string? text = null) => PlanReader.Read(text ?? PlanText(), "plan.yaml");

    public static Assumptions Assume(this Plan plan, string yaml) => AssumptionsReader.Read(yaml, "assumed.yaml", plan);

    public static List<SimulatedPatient> Patients(
        this Plan plan,
        string assumptions,
        bool heterogeneous = true,
        int trial = 0
    ) =>
        [
            .. new TrialGenerator(plan, plan.Assume(assumptions), heterogeneous).Patients(
                RandomStream.For(1, "test", trial)
            ),
        ];

    public static List<TrialEvent> Events(this Plan plan, string assumptions, int trial = 0) =>
        [.. new EventCalendar(plan, plan.Assume(assumptions)).Events(plan.Patients(assumptions, trial: trial))];

    /// <summary>What a fold finds in these events, all of which it must accept.</summary>
    public static List<Finding> Findings(this Plan plan, IEnumerable<TrialEvent> events, FoldOptions? options = null)
    {
        var findings = new List<Finding>();
        var fold = new TrialFold(plan, findings.Add, options);
        Assert.All(events, e => Assert.Equal(Verdict.Accepted, fold.Apply(e)));
        return findings;
    }

    public static (double Time, bool IsEvent) FollowUp(string? outcome)
    {
        using var json = JsonDocument.Parse(outcome!);
        return (json.RootElement.GetProperty("time").GetDouble(), json.RootElement.GetProperty("event").GetBoolean());
    }

    public static PlanPerformance Study(this Plan plan, string assumptions, int trials) =>
        new PlanStudy(plan, plan.Assume(assumptions)).Run(new MonteCarlo(trials, Seed: 1));

    public static double Mean(this IEnumerable<SimulatedPatient> patients, Func<SimulatedPatient, bool> which) =>
        patients.Where(which).Average(patient => patient.Outcomes[0].Value);

    public static double ShareOf<T>(this IEnumerable<T> items, Func<T, bool> which) =>
        items.Average(item => which(item) ? 1.0 : 0);
}
