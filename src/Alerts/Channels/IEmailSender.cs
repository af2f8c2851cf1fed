namespace TrialMonitor.Alerts;

/// <summary>Hands one email to the operator's mail server.</summary>
internal interface IEmailSender
{
    const string NoServer = "The operator has set no mail server (Smtp:Host), so email cannot be sent yet.";

    bool HasServer { get; }

    /// <summary>Whether the text is one bare address, with no name and nothing that could start a header.</summary>
    bool IsAddress(string text);

    Task<SendResult> SendAsync(Email email, CancellationToken cancellation);
}
