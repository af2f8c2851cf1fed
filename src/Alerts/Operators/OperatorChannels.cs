using Microsoft.Extensions.Logging;

namespace TrialMonitor.Alerts;

/// <summary>The operator's webhook, email and heartbeat. A notice that cannot be sent waits in memory.</summary>
internal sealed class OperatorChannels(
    OperatorOptions options,
    IWebhookSender webhooks,
    IEmailSender email,
    ILogger log
)
{
    private const int MostUnsent = 100;
    private static readonly TimeSpan AttemptTimeout = TimeSpan.FromSeconds(10);

    private readonly Queue<OperatorNotice> forWebhook = new();
    private readonly Queue<OperatorNotice> forEmail = new();

    public void Queue(OperatorNotice notice)
    {
        if (options.Webhook is not null)
            Add(forWebhook, notice);
        if (options.Email is not null)
            Add(forEmail, notice);
    }

    /// <summary>What fails stays queued for the next call.</summary>
    public Task SendQueuedAsync(CancellationToken stopping) =>
        Task.WhenAll(
            SendAsync("webhook", forWebhook, PostAsync, stopping),
            SendAsync("email", forEmail, MailAsync, stopping)
        );

    public async Task SendHeartbeatAsync(CancellationToken stopping)
    {
        if (options.HeartbeatUrl is { } url)
            await TryAsync("heartbeat", cancellation => webhooks.GetAsync(url, cancellation), stopping);
    }

    private static void Add(Queue<OperatorNotice> unsent, OperatorNotice notice)
    {
        unsent.Enqueue(notice);
        if (unsent.Count > MostUnsent)
            unsent.Dequeue();
    }

    private Task<SendResult> PostAsync(OperatorNotice notice, CancellationToken cancellation) =>
        webhooks.PostAsync(options.Webhook!, notice.Id, JsonFormat.Write(notice), options.WebhookSecret, cancellation);

    private Task<SendResult> MailAsync(OperatorNotice notice, CancellationToken cancellation)
    {
        var subject = $"TrialMonitor {notice.Type}: {JsonFormat.Name(notice.Trouble)}";
        return email.SendAsync(new Email(notice.Id, options.Email!, subject, notice.Message), cancellation);
    }

    private async Task SendAsync(
        string channel,
        Queue<OperatorNotice> unsent,
        Func<OperatorNotice, CancellationToken, Task<SendResult>> send,
        CancellationToken stopping
    )
    {
        while (unsent.TryPeek(out var notice))
        {
            if (!await TryAsync(channel, cancellation => send(notice, cancellation), stopping))
                return;
            unsent.Dequeue();
        }
    }

    private async Task<bool> TryAsync(
        string channel,
        Func<CancellationToken, Task<SendResult>> send,
        CancellationToken stopping
    )
    {
        var result = await SendResult.OfAsync(send, AttemptTimeout, stopping);
        if (!result.Succeeded && !stopping.IsCancellationRequested)
            log.LogWarning("The operator's {Channel} failed: {Detail}", channel, result.Detail);
        return result.Succeeded;
    }
}
