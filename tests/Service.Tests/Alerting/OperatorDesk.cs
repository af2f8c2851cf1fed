namespace TrialMonitor.Tests;

/// <summary>
/// Where a service's operator notices and heartbeat arrive. It makes the service check and repeat itself quickly.
/// </summary>
internal sealed class OperatorDesk(WebhookReceiver receiver) : IAsyncDisposable
{
    private const string HeartbeatPath = "/beat";

    public List<WebhookCall> Notices => [.. receiver.Received.Where(call => call.Path != HeartbeatPath)];

    public int Heartbeats => receiver.Received.Count(call => call.Path == HeartbeatPath);

    public static async Task<OperatorDesk> StartAsync() => new(await WebhookReceiver.StartAsync());

    public void Watch(ServiceUnderTest service)
    {
        service["Operator:Webhook"] = receiver.Url;
        service["Operator:HeartbeatUrl"] = receiver.Url + HeartbeatPath;
        service["Operator:CheckEvery"] = "00:00:00.25";
        service["Operator:LagAfter"] = "00:00:02";
        service["Operator:RepeatAfter"] = "00:00:00.5";
    }

    /// <summary>Waits for a notice, past the given number of earlier ones.</summary>
    public async Task<string> HearsAsync(string trouble, string words, int after = 0)
    {
        bool Matches(WebhookCall call) =>
            call.Type == "operator.trouble"
            && call.Json.GetProperty("trouble").GetString() == trouble
            && call.Body.Contains(words);
        await Eventually.True(() => Notices.Skip(after).Any(Matches), $"a notice of {trouble} with '{words}'");
        return Notices.Skip(after).First(Matches).Json.GetProperty("message").GetString()!;
    }

    /// <summary>Waits until the trouble has been told twice more, and asserts that no heartbeat came between.</summary>
    public async Task HearsWithoutHeartbeatAsync(string trouble, string words)
    {
        await HearsAsync(trouble, words, after: Notices.Count);
        var before = Heartbeats;
        await HearsAsync(trouble, words, after: Notices.Count);
        Assert.Equal(before, Heartbeats);
    }

    public Task HearsHeartbeatsAsync(int more = 1)
    {
        var wanted = Heartbeats + more;
        return Eventually.True(() => Heartbeats >= wanted);
    }

    public ValueTask DisposeAsync() => receiver.DisposeAsync();
}
