namespace TrialMonitor.Alerts;

/// <summary>Calls a web address on the product's behalf.</summary>
internal interface IWebhookSender
{
    /// <summary>Posts a message as Standard Webhooks describes, signed if there is a secret.</summary>
    Task<SendResult> PostAsync(string url, string id, string json, string? secret, CancellationToken cancellation);

    /// <summary>Requests an address and sends nothing, as a heartbeat does.</summary>
    Task<SendResult> GetAsync(string url, CancellationToken cancellation);
}
