using System.Globalization;

namespace TrialMonitor.Tests;

public class CheckCommandTests
{
    [Theory]
    [InlineData("0 9 1 * MON", true)]
    [InlineData("0 9 * * MON", false)]
    public async Task It_prints_a_crons_next_times_and_warns_of_both_day_fields(string cron, bool hasBoth)
    {
        using var folder = new ScratchFolder();
        var plan = folder.Write("plan.yaml", SampleTrial.Plan(schedule: $"cron: '{cron}', time_zone: Asia/Tokyo"));

        var run = (await CommandRun.Of("check", plan)).Succeeded();

        var times = run
            .Lines.Where(line => line.StartsWith("  Mon ", StringComparison.Ordinal))
            .Select(line => DateTime.Parse(line, CultureInfo.InvariantCulture))
            .ToList();
        Assert.Equal(5, times.Count);
        Assert.All(times, time => Assert.Equal(9, time.Hour));
        Assert.Equal(hasBoth, times.TrueForAll(time => time.Day == 1));
        Assert.Equal(hasBoth, run.Out.Contains("Warning: "));
    }
}
