namespace TrialMonitor.Tests;

/// <summary>A source that goes wrong in mid-trial leaves a monitor that can still test, and sees nobody new.</summary>
public class FeedWatchTests
{
    private const string Good = "'arm':'drug','baseline':{'site':'A'},'outcomes':{'y':1}";

    private static readonly string Plan = Timeline
        .Plan("every_patients: 100")
        .Replace("decimals: 3", "decimals: 3, range: [-10, 10]");

    private static Timeline Running(string? plan = null)
    {
        var trial = new Timeline(plan ?? Plan);
        trial.Enrol(25, ("A", 0), ("B", 0));
        Assert.True(trial.State.CanAlert);
        return trial;
    }

    [Theory]
    [InlineData("'site'", "'site_code'", NoticeCause.PatientsUnplaced)]
    [InlineData("'arm':'drug',", "", NoticeCause.ArmsMissing)]
    [InlineData("'y':1", "'y':100", NoticeCause.EventsRejected)]
    [InlineData("'arm'", "'time':'09/03/2026','arm'", NoticeCause.EventsRejected)]
    internal void Twenty_in_a_row_that_go_astray_blind_it_until_one_does_not(
        string text,
        string fault,
        NoticeCause cause
    )
    {
        var trial = Running();
        for (var patient = 1; patient <= 60; patient++)
        {
            trial.Send("outcome", $"new{patient}", Good.Replace(text, fault));
            Assert.Equal(patient < 20 ? [] : [cause], trial.BlindSpots);
            Assert.Equal(patient < 20 ? 0 : 1, trial.NoticesOf(cause).Count);
        }

        trial.Send("outcome", "mended", Good);

        Assert.True(trial.State.CanAlert);
        trial.AssertRestartAgrees();
    }

    [Theory]
    [InlineData("p", "'y':100", NoticeCause.EventsRejected)]
    [InlineData("P-", "'y':1", NoticeCause.ArmsMissing)]
    internal void Enrolments_that_go_on_do_not_hide_lost_outcomes(string idPrefix, string outcome, NoticeCause cause)
    {
        var trial = Running();
        for (var patient = 1000; patient < 1020; patient++)
        {
            trial.Send("enrolled", $"p{patient}", "'arm':'drug','baseline':{'site':'A'}");
            trial.Send("outcome", $"{idPrefix}{patient}", $"'outcomes':{{{outcome}}}", blinded: true);
        }

        Assert.Equal([cause], trial.BlindSpots);
        Assert.Equal(cause, Assert.Single(trial.Notices).Cause);
    }

    [Fact]
    public void Faults_among_good_events_and_patients_who_are_only_screened_are_no_blind_spot()
    {
        var trial = Running();
        for (var patient = 0; patient < 30; patient++)
        {
            trial.SendRaw("junk");
            trial.Send("outcome", $"unplaced{patient}", Good.Replace("'A'", "'NA'"));
            trial.Send("outcome", $"armless{patient}", "'outcomes':{'y':1}");
            trial.Send("outcome", $"good{patient}", Good);
        }

        for (var patient = 0; patient < 30; patient++)
            trial.Send("enrolled", $"screened{patient}", "'baseline':{'site':'A'}", blinded: true);

        Assert.True(trial.State.CanAlert);
        Assert.Empty(trial.Notices);
    }

    [Fact]
    public void An_amendment_that_leaves_patients_without_a_block_is_previewed_and_told()
    {
        var trial = Running();
        var amended = $"{Plan}\ncompare_within: {{ periods: {{ starts: [2026-06-01] }} }}";

        Assert.Contains("100 of 100 patients leave", Assert.Single(trial.Preview(amended).Effects));
        trial.Amend(amended);

        Assert.Single(trial.NoticesOf(NoticeCause.PatientsLeft));
        Assert.Contains(NoticeCause.PatientsUnplaced, trial.BlindSpots);
    }

    [Fact]
    public void An_endpoint_that_has_no_events_by_full_enrolment_is_told()
    {
        var plan = Timeline.Plan("every_events: 20", planned: 60);
        var trial = new Timeline(plan.Replace("decimals: 3", "scale: hazard, planned_events: 50"));
        for (var patient = 0; patient < 60; patient++)
        {
            Assert.Empty(trial.Notices);
            trial.Send("outcome", $"p{patient}", Good.Replace("'y':1", "'y':{'time':9,'event':false}"));
        }

        Assert.Equal(NoticeCause.TooFewStrata, Assert.Single(trial.Notices).Cause);
    }

    [Fact]
    public void Each_patient_whom_a_retraction_keeps_out_is_told_and_listed_until_it_is_undone()
    {
        var trial = Running();
        trial.Retract("undated");
        trial.Send("retraction", "dated", "'reason':'typo','time':'2025-01-01'");

        trial.Send("outcome", "undated", Good);
        trial.Send("outcome", "dated", Good);

        Assert.Equal(2, trial.NoticesOf(NoticeCause.BarredPatient).Count);
        Assert.Contains("\"dated\" and \"undated\"", Assert.Single(trial.State.Cautions).Message);
        trial.Send("restoration", "undated", "'reason':'typo'");
        trial.Send("restoration", "dated", "'reason':'typo'");
        Assert.Empty(trial.State.Cautions);
        Assert.Equal(102, trial.Trial.Accrual().Enrolled);
    }
}
