using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using TrialMonitor.Alerts;
using TrialMonitor.Channels;

namespace TrialMonitor.Tests;

public sealed class MailCertificateTests : IAsyncLifetime
{
    private readonly TestAuthority authority = new();
    private readonly ScratchFolder folder = new();
    private WebhookReceiver listServer = null!;

    private string ListUrl => $"{listServer.Url}/list.crl";

    public async ValueTask InitializeAsync() => listServer = await WebhookReceiver.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await listServer.DisposeAsync();
        authority.Dispose();
        folder.Dispose();
    }

    /// <summary>In a child process, so that the authority can be one that the system trusts.</summary>
    [Fact]
    public async Task Mail_is_delivered_when_a_firewall_swallows_the_request_for_the_revocation_list()
    {
        Prerequisite.Require(OperatingSystem.IsLinux(), "SSL_CERT_FILE sets the system's authorities on Linux only.");
        listServer.NeverAnswer();
        using var certificate = authority.Issue(ListUrl);
        using var mail = new MailCatcher(certificate);
        await using var service = new ServiceProcess(SampleTrial.Plan())
        {
            ["Smtp:Host"] = "127.0.0.1",
            ["Smtp:Port"] = $"{mail.Port}",
            ["Smtp:Security"] = "StartTls",
            ["Smtp:Username"] = MailCatcher.Username,
            ["Smtp:Password"] = MailCatcher.Password,
        };
        service.Environment["SSL_CERT_FILE"] = folder.Write("authority.pem", authority.Pem);
        await service.StartAsync();
        await service.SubscribeAsync(new { channel = "email", address = "chair@example.org" });

        await service.SendAsync(SampleTrial.Events(200));

        Assert.Contains("could not be checked for revocation", (await service.FirstDeliveredAsync()).GetRawText());
        Assert.NotEmpty(mail.Received);
        Assert.NotEmpty(listServer.Received);
    }

    [Fact]
    public async Task Each_fault_of_a_certificate_is_named_and_nothing_is_sent()
    {
        using var stranger = new TestAuthority();
        var revoked = authority.Issue(ListUrl);
        var list = authority.ListRevoking(revoked);
        listServer.Answer = async context => await context.Response.Body.WriteAsync(list);

        Assert.Contains("has expired", await RefusalOf(authority.Issue(ListUrl, daysLeft: -1)));
        Assert.Contains(
            "is for mail.example.org, not 127.0.0.1",
            await RefusalOf(authority.Issue(ListUrl, name: "mail.example.org"))
        );
        Assert.Contains("authority that is not trusted", await RefusalOf(stranger.Issue(ListUrl)));
        Assert.Equal("The mail server's certificate has been revoked.", await RefusalOf(revoked));
    }

    /// <summary>Public authorities issue through an intermediate one, which only the server supplies.</summary>
    [Fact]
    public async Task A_certificate_is_trusted_through_the_intermediate_that_its_server_sends()
    {
        using var intermediate = new TestAuthority(authority);
        using var certificate = intermediate.Issue(ListUrl);
        var chain = SslStreamCertificateContext.Create(certificate, [intermediate.Certificate], offline: true);
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var connection = new TcpClient();
        await connection.ConnectAsync((IPEndPoint)listener.LocalEndpoint);
        using var accepted = await listener.AcceptTcpClientAsync();
        var check = new CertificateCheck("127.0.0.1", folder.Write("authority.pem", authority.Pem));
        await using var client = new SslStream(connection.GetStream(), leaveInnerStreamOpen: false, check.Accepts);
        await using var server = new SslStream(accepted.GetStream());

        var serving = server.AuthenticateAsServerAsync(
            new SslServerAuthenticationOptions { ServerCertificateContext = chain }
        );
        await client.AuthenticateAsClientAsync("127.0.0.1");
        await serving;

        Assert.Null(check.Fault);
        Assert.True(check.IsRevocationUnknown);
    }

    private async Task<string> RefusalOf(X509Certificate2 certificate)
    {
        using var server = new MailCatcher(certificate);
        var options = new SmtpOptions
        {
            Host = "127.0.0.1",
            Port = server.Port,
            Security = SmtpSecurity.StartTls,
            Username = MailCatcher.Username,
            Password = MailCatcher.Password,
            CaFile = folder.Write("authority.pem", authority.Pem),
        };
        var email = new Email("note", "chair@example.org", "Subject", "Text");
        var result = await SendResult.OfAsync(
            limit => new EmailSender(options).SendAsync(email, limit),
            Eventually.Limit,
            default
        );
        Assert.Empty(server.Received);
        return result.Detail;
    }
}
