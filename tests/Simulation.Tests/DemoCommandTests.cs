namespace TrialMonitor.Tests;

public sealed class DemoCommandTests
{
    [Fact]
    public async Task The_demo_plays_the_cancer_trial_to_its_last_look()
    {
        var run = (await CommandRun.Of("demo", "--trial", "cancer", "--exit")).Succeeded();

        Assert.Matches(@"(?m)^Look +9 ", run.Out);
        Assert.Matches(@"(?m)^ALERT \(alert, firing\)", run.Out);
        Assert.Equal("", run.Error);
    }

    [Fact]
    public async Task An_unknown_trial_is_refused_with_the_choices()
    {
        var run = await CommandRun.Of("demo", "--trial", "stroke");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("cancer", run.Error, StringComparison.Ordinal);
    }
}
