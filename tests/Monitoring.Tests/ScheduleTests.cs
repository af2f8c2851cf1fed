namespace TrialMonitor.Tests;

public class ScheduleTests
{
    private static DateTimeOffset January(int day, int hour = 0) => new(2026, 1, day, hour, 0, 0, TimeSpan.Zero);

    [Fact]
    public void Counts_combine_and_each_is_reached_once()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 8, at_patients: [6, 8]"));
        trial.Enrol(2, ("A", 0), ("B", 0));
        trial.Retract("p1");
        trial.Enrol(3, ("A", 0), ("B", 0));

        Assert.Equal([(1, 6), (2, 8), (3, 16)], trial.Looks.Select(look => (look.Number, look.Patients)));
    }

    [Fact]
    public void Each_endpoint_counts_its_own_patients_and_looks()
    {
        var trial = new Timeline(
            Timeline.Plan("every_patients: 2").Replace("decimals: 3 }", "decimals: 3 }, { name: z }")
        );
        trial.Enrol(2, ("A", 0));
        trial.Look();

        Assert.Equal(["y 1", "y 2", "y 3", "z 1"], trial.Looks.Select(look => $"{look.Endpoint} {look.Number}"));
    }

    [Fact]
    public void After_the_close_events_count_and_looks_end()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 4, cron: '0 6 * * *'"));
        trial.Look(Trigger.Close);
        trial.Enrol(2, ("A", 0), ("B", 0));
        trial.Look();

        Assert.Equal(Trigger.Close, Assert.Single(trial.Looks).Trigger);
        Assert.Equal(8, trial.Trial.Accepted);
        Assert.Null(trial.NextCron);
    }

    [Fact]
    public void In_a_plain_log_cron_follows_accepted_events_in_the_plans_zone()
    {
        var looks = new List<Look>();
        var plan = PlanReader.Read(Timeline.Plan("cron: '0 6 * * MON', time_zone: America/New_York"), "plan.yaml");
        var fold = new TrialFold(
            plan,
            finding => looks.AddRange(finding is Look look ? [look] : []),
            new FoldOptions { CronFollowsEvents = true }
        );
        (DateTimeOffset Time, string Arm)[] events =
        [
            (January(2), "drug"),
            (January(5, 11), "drug"),
            (January(30), "unknown"),
            (January(5, 12), "drug"),
            (January(3), "drug"),
            (January(27), "drug"),
        ];
        foreach (var (index, (time, arm)) in events.Index())
            fold.Apply(
                new TrialEvent($"e{index}", EventType.Outcome, $"p{index}")
                {
                    Time = time,
                    Arm = arm,
                    Outcomes = [new("y", "1")],
                }
            );

        Assert.Equal(
            [(January(5, 11), 2), (January(12, 11), 4)],
            looks.Select(look => (look.Due!.Value, look.Patients))
        );
    }

    [Fact]
    public void One_journalled_look_makes_up_for_downtime_and_is_taken_once()
    {
        var trial = new Timeline(Timeline.Plan("cron: '0 6 * * *'"));
        Assert.Equal(January(1, 6), trial.NextCron);

        trial.Now = January(9, 12);
        trial.Look(Trigger.Cron, January(1, 6));
        trial.Look(Trigger.Cron, January(1, 6));

        Assert.Single(trial.Looks);
        Assert.Equal(January(10, 6), trial.NextCron);
    }
}
