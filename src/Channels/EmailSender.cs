using System.Net;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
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

        using var client = new SmtpClient();
        if (options.CaFile is not null)
            client.ServerCertificateValidationCallback = (_, certificate, chain, errors) =>
                IsTrusted(certificate, chain, errors);
        await client.ConnectAsync(host, options.Port, Security(options), cancellation);
        if (options.Username is { } user)
            await client.AuthenticateAsync(user, options.Password ?? "", cancellation);
        await client.SendAsync(message, cancellation);

        // The server has the message now, so a failure to say goodbye must not send it again.
        await client.DisconnectAsync(quit: true, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return new SendResult(true, "The mail server accepted it.");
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

    private bool IsTrusted(X509Certificate? certificate, X509Chain? presented, SslPolicyErrors errors)
    {
        if (certificate is not X509Certificate2 leaf || (errors & ~SslPolicyErrors.RemoteCertificateChainErrors) != 0)
            return false;
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.CustomTrustStore.ImportFromPemFile(options.CaFile!);
        chain.ChainPolicy.ExtraStore.AddRange(presented?.ChainPolicy.ExtraStore ?? []);
        return chain.Build(leaf);
    }
}
