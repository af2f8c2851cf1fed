using System.Text;

namespace TrialMonitor.Tests;

public sealed class ExampleTrialTests
{
    private static readonly ExampleTrial Diabetes = DiabetesTrial.Generate();
    private static readonly ExampleTrial Cancer = CancerTrial.Generate();

    [Fact]
    public void The_committed_diabetes_log_is_what_the_generator_gives() =>
        AssertCommitted("events.jsonl", Log(Diabetes));

    [Fact]
    public void The_committed_cancer_log_is_what_the_generator_gives() =>
        AssertCommitted("cancer/events.jsonl", Log(Cancer));

    [Fact]
    public void The_committed_cancer_export_is_the_same_trial() => AssertCommitted("cancer/export.csv", Export(Cancer));

    [Fact]
    public void The_diabetes_trial_has_a_real_trials_kinds_of_event_in_order_of_time()
    {
        Assert.Equal(
            [EventType.Enrolled, EventType.Outcome, EventType.Correction, EventType.Withdrawal, EventType.Retraction],
            Diabetes.Events.Select(e => e.Type).Distinct().Order()
        );
        Assert.Equal(Diabetes.Events.Select(e => e.Time).Order(), Diabetes.Events.Select(e => e.Time));
    }

    [Fact]
    public void The_diabetes_trial_reaches_its_planned_size_and_alerts_two_thirds_of_the_way_in_one_analysis()
    {
        var findings = Diabetes.Plan.Findings(Diabetes.Events);

        Assert.Equal(Diabetes.Plan.PlannedPatients, findings.OfType<Look>().Last().Patients);
        var alert = Assert.Single(findings.OfType<Alert>(), alert => alert.Threshold == "alert");
        Assert.Equal(("region", "high-dose", 8), (alert.Subgroup, alert.Treatment, alert.Look));
    }

    [Fact]
    public void The_cancer_trial_reaches_its_planned_sizes_and_alerts_early_on_survival_by_biomarker()
    {
        var findings = Cancer.Plan.Findings(Cancer.Events);
        var looks = findings.OfType<Look>().ToLookup(look => look.Endpoint);

        Assert.Equal([40, 80, 120, 160, 200, 240, 280, 320, 360], looks["survival"].Select(look => look.Events ?? 0));
        Assert.Equal([100, 200, 300, 400, 500], looks["response"].Select(look => look.Patients));
        var alert = Assert.Single(findings.OfType<Alert>());
        Assert.Equal(("survival", "biomarker"), (alert.Endpoint, alert.Subgroup));
        Assert.Equal(7, alert.Look);
    }

    private static string Log(ExampleTrial trial) =>
        string.Concat(trial.Events.Select(e => Encoding.UTF8.GetString(EventJson.Write(e)) + "\n"));

    private static string Export(ExampleTrial trial)
    {
        var table = new StringBuilder("patient,arm,biomarker,region,age,randomised,survival_days,died,response\n");
        foreach (var events in trial.Events.GroupBy(e => e.Patient))
        {
            var enrolment = events.First();
            var outcomes = events.SelectMany(e => e.Outcomes).ToLookup(field => field.Name, field => field.Value);
            var (days, died) = Simulated.FollowUp(outcomes["survival"].Last());
            string?[] cells =
            [
                events.Key,
                enrolment.Arm,
                .. enrolment.Baseline.Select(field => field.Value),
                FormattableString.Invariant($"{enrolment.Time:yyyy-MM-dd}"),
                FormattableString.Invariant($"{days}"),
                died ? "1" : "0",
                outcomes["response"].SingleOrDefault(),
            ];
            table.AppendJoin(',', cells).Append('\n');
        }

        return table.ToString();
    }

    private static void AssertCommitted(string name, string generated)
    {
        var copy = Path.Combine(AppContext.BaseDirectory, "examples", name);
        Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
        File.WriteAllText(copy, generated);

        var committed = Repository.File($"examples/{name}");
        Assert.True(
            File.Exists(committed) && generated == File.ReadAllText(committed),
            $"If the change is meant, copy {copy} to {committed}."
        );
    }
}
