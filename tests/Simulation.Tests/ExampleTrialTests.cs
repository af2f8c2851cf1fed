using System.Text;

namespace TrialMonitor.Tests;

public sealed class ExampleTrialTests
{
    [Fact]
    public void The_committed_log_is_what_the_generator_gives()
    {
        var generated = string.Concat(
            ExampleTrial.Events.Select(e => Encoding.UTF8.GetString(EventJson.Write(e)) + "\n")
        );
        var copy = Path.Combine(AppContext.BaseDirectory, "events.jsonl");
        File.WriteAllText(copy, generated);

        Assert.True(
            generated == File.ReadAllText(Repository.File("examples/events.jsonl")),
            $"If the change is meant, copy {copy} to examples/."
        );
    }

    [Fact]
    public void It_has_every_type_of_event_in_order_of_time()
    {
        Assert.Equal(Enum.GetValues<EventType>(), ExampleTrial.Events.Select(e => e.Type).Distinct().Order());
        Assert.Equal(ExampleTrial.Events.Select(e => e.Time).Order(), ExampleTrial.Events.Select(e => e.Time));
    }

    [Fact]
    public void It_reaches_its_planned_size_and_alerts_two_thirds_of_the_way_in_one_analysis()
    {
        var findings = new List<Finding>();
        var fold = new TrialFold(ExampleTrial.Plan, findings.Add);
        Assert.All(ExampleTrial.Events, e => Assert.Equal(Verdict.Accepted, fold.Apply(e)));

        Assert.Equal(ExampleTrial.Plan.PlannedPatients, findings.OfType<Look>().Last().Patients);
        var alert = Assert.Single(findings.OfType<Alert>(), alert => alert.Threshold == "alert");
        Assert.Equal(("region", "high-dose", 8), (alert.Subgroup, alert.Treatment, alert.Look));
    }
}
