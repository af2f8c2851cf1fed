using System.Text.Json;

namespace TrialMonitor.Tests;

internal static class ServiceSteps
{
    /// <param name="request">Sent as JSON with its names as they are.</param>
    public static async Task<JsonElement> SubscribeAsync(
        this ServiceUnderTest service,
        object request,
        Role role = Role.Dsmb
    ) => (await service.As(role).Post("subscriptions", JsonSerializer.Serialize(request))).Succeeded().Json;

    /// <returns>The secret that signs its webhooks.</returns>
    public static async Task<string> SubscribeAsync(this ServiceUnderTest service, WebhookReceiver receiver) =>
        (await service.SubscribeAsync(new { channel = "webhook", url = receiver.Url }))
            .GetProperty("secret")
            .GetString()!;

    /// <summary>Waits for a delivery to succeed, and gives it as the statistician sees it.</summary>
    public static async Task<JsonElement> FirstDeliveredAsync(this ServiceUnderTest service)
    {
        List<JsonElement> delivered = [];
        await Eventually.True(async () =>
        {
            var all = await service.As(Role.Statistician).Items("deliveries");
            delivered = all.FindAll(delivery => delivery.GetProperty("state").GetString() == "delivered");
            return delivered.Count > 0;
        });
        return delivered[0];
    }

    /// <summary>
    /// Asserts that the store verifies, and that its looks and alerts are, byte for byte, those of a replay of the
    /// exported journal.
    /// </summary>
    public static async Task AssertEqualsReplayAsync(this ServiceUnderTest service)
    {
        (await service.CommandAsync("verify")).Succeeded();
        var export = service.Folder.Write(
            "export.jsonl",
            (await service.CommandAsync("export", "--trial", service.TrialName)).Succeeded().Out
        );
        var replay = (
            await CommandRun.Of("replay", export, "--plan", Path.Combine(service.PlanFolder, "plan-0.yaml"), "--json")
        ).Succeeded();
        foreach (var kind in new[] { "look", "alert" })
        {
            var served = (await service.As(Role.Dsmb).Items($"{kind}s")).ConvertAll(item => item.GetRawText());
            Assert.NotEmpty(served);
            Assert.Equal(
                replay.Lines.Where(line => line.StartsWith($$"""{"kind":"{{kind}}",""", StringComparison.Ordinal)),
                served
            );
        }
    }
}
