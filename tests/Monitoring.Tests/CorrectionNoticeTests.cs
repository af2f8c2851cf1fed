namespace TrialMonitor.Tests;

public class CorrectionNoticeTests
{
    /// <summary>Site B's treated outcomes were entered 3 too high, which raised an alert at the first look.</summary>
    private static Timeline AlertedInError(string rule)
    {
        var trial = new Timeline(Timeline.Plan("", $"name: alert, rule: {rule}"));
        trial.Enrol(40, ("A", 0), ("B", 3));
        trial.Look();
        Assert.Single(trial.Alerts);
        return trial;
    }

    private static void Shift(Timeline trial, double by, int firstPatients = 160)
    {
        foreach (
            var patient in trial.Patients.Take(firstPatients).Where(patient => patient is { Arm: "drug", Site: "B" })
        )
            trial.Correct(patient.Id, patient.Y + by);
    }

    [Theory]
    [InlineData("nominal")]
    [InlineData("spending")]
    [InlineData("anytime")]
    public void Corrections_that_undo_a_crossing_send_one_linked_notice_and_the_alert_stays(string rule)
    {
        var trial = AlertedInError(rule);
        var recorded = JsonFormat.Write(trial.Alerts[0]);
        Shift(trial, -3);

        Assert.Equal([AlertState.Firing, AlertState.Unsupported], trial.Alerts.Select(alert => alert.State));
        var notice = trial.Alerts[1];
        Assert.Equal((trial.Alerts[0].Id, 1, trial.Alerts[0].Level), (notice.RefersTo, notice.Look, notice.Level));
        Assert.True(notice.P > notice.Level);
        Assert.Equal(recorded, JsonFormat.Write(trial.Alerts[0]));
        Assert.False(trial.Look().Analyses[0].Thresholds![0].Crossed);
    }

    [Fact]
    public void The_look_is_retaken_on_its_own_patients_alone()
    {
        var trial = AlertedInError("spending");
        trial.Enrol(40, ("A", 0), ("B", 3));
        foreach (var later in trial.Patients.Skip(160).ToList())
            trial.Correct(later.Id, 0);
        Assert.Single(trial.Alerts);

        Shift(trial, -3);
        Assert.Equal(160, trial.Alerts[1].Analysis.Patients);
    }

    [Fact]
    public void Retractions_that_leave_too_few_patients_send_the_notice()
    {
        var trial = AlertedInError("nominal");
        foreach (var patient in trial.Patients.Where(patient => patient is { Arm: "drug", Site: "B" }))
            trial.Retract(patient.Id);

        Assert.Equal(
            (AlertState.Unsupported, AnalysisStatus.TooFewStrata),
            (trial.Alerts[1].State, trial.Alerts[1].Analysis.Status)
        );
    }

    [Theory]
    [InlineData("spending")]
    [InlineData("anytime")]
    public void Real_heterogeneity_after_an_unsupported_alert_is_not_lost(string rule)
    {
        var trial = AlertedInError(rule);
        Shift(trial, -3);
        trial.Enrol(50, ("A", 0), ("B", 3));
        trial.Look();

        Assert.Equal(
            (AlertState.Reinstated, 2, trial.Alerts[0].Id),
            (trial.Alerts[^1].State, trial.Alerts[^1].Look, trial.Alerts[^1].RefersTo)
        );
    }

    [Fact]
    public void Undoing_the_corrections_reinstates_the_alert()
    {
        var trial = AlertedInError("spending");
        Shift(trial, -3);
        Shift(trial, 0);

        Assert.Equal(
            [AlertState.Firing, AlertState.Unsupported, AlertState.Reinstated],
            trial.Alerts.Select(alert => alert.State)
        );
        Assert.Distinct(trial.Alerts.Select(alert => alert.Id));
    }
}
