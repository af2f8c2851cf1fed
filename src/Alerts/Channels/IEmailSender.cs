namespace TrialMonitor.Alerts;

/// <summary>Hands one email to the operator's mail server.</summary>
internal interface IEmailSender
{
    const string NoServer = "The operator has set no mail server (Smtp:Host), so email cannot be sent yet.";

    Task<SendResult> SendAsync(Email email, CancellationToken cancellation);
}
