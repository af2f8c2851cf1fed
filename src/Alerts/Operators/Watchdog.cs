using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace TrialMonitor.Alerts;

/// <summary>
/// Tells operators when trouble begins, while it lasts and when it ends, and keeps the heartbeat. It stores nothing,
/// since the store may be the trouble: each replica watches for itself, and a restart finds lasting trouble again.
/// </summary>
internal sealed class Watchdog(
    Func<Vitals> readVitals,
    OperatorOptions options,
    CurrentConcerns current,
    IWebhookSender webhooks,
    IEmailSender email,
    TimeProvider time,
    ILogger<Watchdog> log
) : BackgroundService
{
    private readonly TroubleDetector detector = new(options, time.GetUtcNow());
    private readonly OperatorChannels channels = new(options, webhooks, email, log);
    private readonly List<Report> reports = [];

    public async Task CheckAsync(CancellationToken stopping)
    {
        var vitals = readVitals();
        var now = time.GetUtcNow();
        var concerns = detector.Detect(vitals, now);
        current.All = concerns.FindAll(concern => concern.HappenedAt is null);
        foreach (var concern in concerns)
            ReportIfDue(concern, now);

        // While the store cannot be read, too little is known to call anything resolved.
        if (vitals.Trials is not null)
            ResolveAllBut(concerns, now);

        var isStalled = concerns.Exists(concern => concern.IsStall);
        var heartbeat = isStalled ? Task.CompletedTask : channels.SendHeartbeatAsync(stopping);
        await Task.WhenAll(heartbeat, channels.SendQueuedAsync(stopping));
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            await CheckAsync(stoppingToken);
            await Task.Delay(options.CheckEvery, time, stoppingToken)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void ReportIfDue(Concern concern, DateTimeOffset now)
    {
        if (reports.Find(report => report.Concern.IsSameAs(concern)) is { } last)
        {
            if (concern.HappenedAt is not null || now - last.At < options.RepeatAfter)
                return;
            reports.Remove(last);
        }

        reports.Add(new Report(concern, now));
        Tell(OperatorNotice.Of(concern, now), LogLevel.Warning);
    }

    private void ResolveAllBut(List<Concern> lasting, DateTimeOffset now)
    {
        foreach (var ended in reports.FindAll(report => !lasting.Exists(report.Concern.IsSameAs)))
        {
            reports.Remove(ended);
            if (ended.Concern.HappenedAt is null)
                Tell(OperatorNotice.Resolved(ended.Concern, now), LogLevel.Information);
        }
    }

    private void Tell(OperatorNotice notice, LogLevel level)
    {
        log.Log(level, "{Message}", notice.Message);
        channels.Queue(notice);
    }

    /// <summary>When the operator was last told of a concern.</summary>
    private sealed record Report(Concern Concern, DateTimeOffset At);
}
