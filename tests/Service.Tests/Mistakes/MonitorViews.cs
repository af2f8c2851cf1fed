using System.Text.Json;

namespace TrialMonitor.Tests;

/// <summary>What the board and the statistician read through the API.</summary>
internal static class MonitorViews
{
    public static async Task<WatchState> WatchAsync(this ServiceUnderTest service, string? trial = null) =>
        JsonFormat.Read<WatchState>((await service.As(Role.Dsmb, trial).Get("watch")).Succeeded().Text);

    public static Task<List<Notice>> NoticesAsync(this ServiceUnderTest service, string? trial = null) =>
        service.ListAsync<Notice>("notices", trial);

    public static Task<List<Look>> LooksAsync(this ServiceUnderTest service, string? trial = null) =>
        service.ListAsync<Look>("looks", trial);

    public static Task<List<Alert>> AlertsAsync(this ServiceUnderTest service, string? trial = null) =>
        service.ListAsync<Alert>("alerts", trial);

    /// <param name="body">Sent as JSON with its names as they are.</param>
    public static Task<Reply> AskAsync(
        this ServiceUnderTest service,
        string route,
        object body,
        string? trial = null
    ) => service.As(Role.Statistician, trial).Post(route, JsonSerializer.Serialize(body));

    private static async Task<List<T>> ListAsync<T>(this ServiceUnderTest service, string route, string? trial) =>
        (await service.As(Role.Statistician, trial).Items(route)).ConvertAll(item =>
            JsonFormat.Read<T>(item.GetRawText())
        );
}
