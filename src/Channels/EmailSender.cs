using System.Net;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace TrialMonitor.Channels;

/// <summary>Sends plain-text email, so that no label is ever read as markup.</summary>
internal sealed class EmailSender(SmtpOptions options) : IEmailSender
{
    private const int LongestAddress = 254;
    private const int ImplicitTlsPort = 465;

    public bool HasServer => options.Host is not null;

    /// <summary>Whether mail can be from this: an address with a domain, which may have a name before it.</summary>
    public static bool IsSender(string text) => MailboxAddress.TryParse(text, out var mailbox) && mailbox.Domain != "";

    public bool IsAddress(string text) =>
        text.Length <= LongestAddress
        && text.Contains('@')
        && !text.Any(c => char.IsControl(c) || char.IsWhiteSpace(c))
        && MailboxAddress.TryParse(text, out var mailbox)
        && mailbox.Address == text;

    public async Task<SendResult> SendAsync(Email email, CancellationToken cancellation)
    {
        if (options.Host is not { } host)
            return SendResult.Failed(IEmailSender.NoServer);

        var from = MailboxAddress.Parse(options.From);
        using var message = new MimeMessage(
            [from],
            [MailboxAddress.Parse(email.To)],
            email.Subject,
            new TextPart("plain") { Text = email.Text }
        );
        message.MessageId = $"{email.Id}@{from.Domain}";
        message.Headers.Add("Auto-Submitted", "auto-generated");

        // MailKit's own check of revocation fails when the list is out of reach, so the callback does it instead.
        var certificate = new CertificateCheck(host, options.CaFile);
        using var client = new SmtpClient();
        client.CheckCertificateRevocation = false;
        client.ServerCertificateValidationCallback = certificate.Accepts;
        try
        {
            await client.ConnectAsync(host, options.Port, Security(options), cancellation);
        }
        catch (SslHandshakeException) when (certificate.Fault is not null)
        {
            return SendResult.Failed($"The mail server's certificate {certificate.Fault}.");
        }

        if (options.Username is { } user)
            await client.AuthenticateAsync(user, options.Password ?? "", cancellation);
        await client.SendAsync(message, cancellation);

        // The server has the message now, so a failure to say goodbye must not send it again.
        await client.DisconnectAsync(quit: true, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var remark = certificate.IsRevocationUnknown ? " Its certificate could not be checked for revocation." : "";
        return new SendResult(true, $"The mail server accepted it.{remark}");
    }

    public static SecureSocketOptions Security(SmtpOptions options) =>
        options.Security switch
        {
            SmtpSecurity.None => SecureSocketOptions.None,
            SmtpSecurity.Tls => SecureSocketOptions.SslOnConnect,
            null when options.Port == ImplicitTlsPort => SecureSocketOptions.SslOnConnect,
            null when IsLoopback(options.Host) => SecureSocketOptions.None,
            _ => SecureSocketOptions.StartTls,
        };

    private static bool IsLoopback(string? host) =>
        host == "localhost" || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
