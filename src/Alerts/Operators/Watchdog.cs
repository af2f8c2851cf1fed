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
    IWebhookSender webhooks,
    IEmailSender email,
    TimeProvider time,
    ILogger<Watchdog> log
) : BackgroundService
{
    private const int MostUnsent = 100;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly TroubleDetector examiner = new(options, time.GetUtcNow());
    private readonly Dictionary<(Trouble, string?), (Concern Concern, DateTimeOffset ToldAt)> told = [];
    private readonly Queue<OperatorNotice> forWebhook = new();
    private readonly Queue<OperatorNotice> forEmail = new();

    public async Task CheckAsync(CancellationToken stopping)
    {
        var vitals = readVitals();
        var now = time.GetUtcNow();
        var concerns = examiner.Examine(vitals, now);
        foreach (var concern in concerns)
        {
            if (
                told.TryGetValue((concern.Trouble, concern.Trial), out var last)
                && now - last.ToldAt < options.RepeatAfter
            )
                continue;
            told[(concern.Trouble, concern.Trial)] = (concern, now);
            Tell(concern, resolved: false, now);
        }

        // While the store cannot be read, too little is known to call anything resolved.
        var over = vitals.Trials is null
            ? []
            : told.Keys.Except(concerns.Select(concern => (concern.Trouble, concern.Trial))).ToList();
        foreach (var key in over)
        {
            told.Remove(key, out var ended);
            Tell(ended.Concern, resolved: true, now);
        }

        await Task.WhenAll(
            options.HeartbeatUrl is { } url && !concerns.Exists(concern => concern.IsStall)
                ? TryAsync("heartbeat", cancellation => webhooks.GetAsync(url, cancellation), stopping)
                : Task.CompletedTask,
            SendAsync("webhook", forWebhook, PostAsync, stopping),
            SendAsync("email", forEmail, MailAsync, stopping)
        );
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

    private void Tell(Concern concern, bool resolved, DateTimeOffset now)
    {
        var notice = new OperatorNotice(
            resolved ? "operator.resolved" : "operator.trouble",
            $"operator_{Guid.NewGuid():N}",
            concern.Trouble,
            concern.Trial,
            resolved ? $"Resolved: {concern.Message}" : concern.Message,
            now
        );
        log.Log(resolved ? LogLevel.Information : LogLevel.Warning, "{Message}", notice.Message);
        if (options.Webhook is not null)
            Queue(forWebhook);
        if (options.Email is not null)
            Queue(forEmail);

        void Queue(Queue<OperatorNotice> unsent)
        {
            unsent.Enqueue(notice);
            if (unsent.Count > MostUnsent)
                unsent.Dequeue();
        }
    }

    private Task<SendResult> PostAsync(OperatorNotice notice, CancellationToken cancellation) =>
        webhooks.PostAsync(options.Webhook!, notice.Id, JsonFormat.Write(notice), options.WebhookSecret, cancellation);

    private Task<SendResult> MailAsync(OperatorNotice notice, CancellationToken cancellation) =>
        email.SendAsync(
            new Email(
                notice.Id,
                options.Email!,
                $"TrialMonitor {notice.Type}: {JsonFormat.Name(notice.Trouble)}",
                notice.Message
            ),
            cancellation
        );

    /// <summary>What fails stays queued for the next check.</summary>
    private async Task SendAsync(
        string channel,
        Queue<OperatorNotice> unsent,
        Func<OperatorNotice, CancellationToken, Task<SendResult>> send,
        CancellationToken stopping
    )
    {
        while (
            unsent.TryPeek(out var notice)
            && await TryAsync(channel, cancellation => send(notice, cancellation), stopping)
        )
            unsent.Dequeue();
    }

    private async Task<bool> TryAsync(
        string channel,
        Func<CancellationToken, Task<SendResult>> send,
        CancellationToken stopping
    )
    {
        var result = await SendResult.OfAsync(send, Patience, stopping);
        if (!result.Succeeded && !stopping.IsCancellationRequested)
            log.LogWarning("The operator's {Channel} failed: {Detail}", channel, result.Detail);
        return result.Succeeded;
    }

    private sealed record OperatorNotice(
        string Type,
        string Id,
        Trouble Trouble,
        string? Trial,
        string Message,
        DateTimeOffset Time
    );
}
