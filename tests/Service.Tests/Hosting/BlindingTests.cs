using System.Text.RegularExpressions;

namespace TrialMonitor.Tests;

public partial class BlindingTests
{
    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    public async Task A_trial_that_alerts_looks_like_one_that_does_not_to_everyone_but_the_board(string logFormat)
    {
        var alerting = await WatchAsync(heterogeneous: true, logFormat);
        var quiet = await WatchAsync(heterogeneous: false, logFormat);

        Assert.Equal((1, 0), (alerting.Alerts, quiet.Alerts));
        Assert.Equal(quiet.Seen, alerting.Seen);
        Assert.DoesNotMatch("placebo|drug|north|south", string.Concat(alerting.Seen));
    }

    /// <returns>All that a sponsor, a sender and an operator can see.</returns>
    private static async Task<(int Alerts, List<string> Seen)> WatchAsync(bool heterogeneous, string logFormat)
    {
        await using var service = new TestService(SampleTrial.Plan()) { ["LogFormat"] = logFormat };
        await service.StartAsync();
        var board = service.As(Role.Dsmb);
        var sponsor = service.As(Role.Sponsor);
        await service.SendAsync([.. SampleTrial.Events(200, heterogeneous), SampleTrial.Event(3, !heterogeneous)]);

        // The board acts on what it is told, and that must not show either.
        var alerts = await board.Items("alerts");
        foreach (var id in alerts.Select(alert => alert.GetProperty("id").GetString()))
        {
            await board.Items("looks");
            await board.Get($"/trials/{SampleTrial.Name}/alerts/{id}");
            await board.Post($"alerts/{id}/acknowledgements", "{}");
        }

        var seen = new List<string>();
        foreach (
            var path in new[] { "accrual", "looks", "alerts", "/healthz", "/readyz", "/metrics", "/openapi/v1.json" }
        )
            seen.Add((await sponsor.Get(path)).Text);
        seen.Add((await service.CommandAsync("verify")).Succeeded().Out);
        await service.StopAsync();
        seen.AddRange(service.Log.Split('\n').Select(Masked).Order());
        Assert.Contains(seen, line => line.Contains("Listening", StringComparison.Ordinal));
        return (alerts.Count, [.. seen.Select(Masked)]);
    }

    private static string Masked(string text) => Incidental().Replace(text, "…");

    /// <summary>The wall clock, the port, resource use, and the journal's hash, which covers the wall clock.</summary>
    [GeneratedRegex(
        @"\d{4}-\d\d-\d\dT[\d:.]+Z|127\.0\.0\.1:\d+|(?<=^(process_\w+|\w+_timestamp_seconds\S*) )\S+|[0-9a-f]{64}",
        RegexOptions.Multiline
    )]
    private static partial Regex Incidental();
}
