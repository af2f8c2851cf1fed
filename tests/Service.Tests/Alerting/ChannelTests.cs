using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using MailKit.Security;
using TrialMonitor.Alerts;
using TrialMonitor.Channels;
using TrialMonitor.Ingest;

namespace TrialMonitor.Tests;

public sealed class ChannelTests : IDisposable
{
    private const string PublicUrl = "https://monitor.example.org/";
    private const string Finding =
        """{"kind":"alert","id":"alert_1","trial":"A B","p":1.2345678901234567E-05,"""
        + "\"message\""
        + """:"Pain differs by <b>région</b>.","plan_hash":"abc"}""";

    private static readonly Message Firing = new(
        "alert_1",
        "alert.firing",
        "A B",
        DateTimeOffset.UnixEpoch,
        Finding,
        new JournalHead(42, "f00d")
    );
    private static readonly Email Note = new("note", "chair@example.org", "Subject", "Text");

    private readonly WebhookSender webhooks = new(TimeProvider.System);

    public void Dispose() => webhooks.Dispose();

    private static Task<SendResult> Attempt(Func<CancellationToken, Task<SendResult>> send) =>
        SendResult.OfAsync(send, TimeSpan.FromMinutes(2), CancellationToken.None);

    private static Email EmailOf(Message message, bool withResults, int resends = 0) =>
        AlertEmail.Of(
            new Claim(
                1,
                1,
                resends,
                new Subscription
                {
                    Channel = Channel.Email,
                    Address = "chair@example.org",
                    IncludeResults = withResults,
                },
                message
            ),
            PublicUrl
        );

    [Fact]
    public void A_body_is_the_recorded_alert_with_its_type_link_and_head()
    {
        string[] fields =
        [
            "\"type\":\"alert.firing\"",
            Finding[1..^1],
            "\"link\":\"https://monitor.example.org/trials/A%20B/alerts/alert_1\"",
            "\"journal_head\":{\"position\":42,\"hash\":\"f00d\"}",
        ];

        Assert.Equal("{" + string.Join(',', fields) + "}", Firing.Json(PublicUrl));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(3_000_000)]
    public async Task A_webhook_is_signed_whatever_its_size(int size)
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        var secret = WebhookSecret.New();
        var body = $"\"{new string('é', size)}\"";

        Assert.True((await webhooks.PostAsync(receiver.Url, "alert_1", body, secret, default)).Succeeded);

        var call = Assert.Single(receiver.Received);
        Assert.Equal(("alert_1", body), (call.Id, call.Body));
        Assert.True(call.IsSignedWith(secret));
        Assert.False(call.IsSignedWith(WebhookSecret.New()));
    }

    [Theory]
    [InlineData(204, null, true, false, null)]
    [InlineData(307, null, false, false, null)]
    [InlineData(404, null, false, false, null)]
    [InlineData(410, null, false, true, null)]
    [InlineData(429, null, false, false, 10.0)]
    [InlineData(503, "120", false, false, 120.0)]
    public async Task Only_2xx_is_success_and_no_redirect_is_followed(
        int status,
        string? retryAfter,
        bool succeeded,
        bool gone,
        double? wait
    )
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        receiver.AnswerWith(status, ("Location", $"{receiver.Url}/elsewhere"), ("Retry-After", retryAfter ?? ""));

        var result = await webhooks.PostAsync(receiver.Url, "alert_1", "{}", null, default);

        Assert.Equal((succeeded, gone, wait), (result.Succeeded, result.Gone, result.RetryAfter?.TotalSeconds));
        Assert.Single(receiver.Received);
    }

    [Fact]
    public async Task A_receiver_that_never_answers_is_a_failed_attempt()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        receiver.NeverAnswer();

        var result = await SendResult.OfAsync(
            limit => webhooks.PostAsync(receiver.Url, "a", "{}", null, limit),
            TimeSpan.FromSeconds(0.2),
            default
        );

        Assert.Equal(SendResult.Failed("No answer within 0.2 s."), result);
    }

    [Fact]
    public void An_email_holds_results_only_on_request_and_never_in_its_subject()
    {
        var plain = EmailOf(Firing, withResults: false);
        var full = EmailOf(Firing, withResults: true);

        Assert.Contains("\nhttps://monitor.example.org/trials/A%20B/alerts/alert_1\n", plain.Text);
        Assert.Contains("42:f00d", plain.Text);
        Assert.DoesNotContain("Pain", plain.Text);
        Assert.Contains("Pain differs by <b>région</b>.", full.Text);
        Assert.Equal("TrialMonitor: a message about trial A B", full.Subject);
        Assert.Equal(plain, EmailOf(Firing with { Type = "alert.cleared" }, withResults: false));
        Assert.NotEqual(plain.Id, EmailOf(Firing, withResults: false, resends: 1).Id);
    }

    [Fact]
    public async Task Email_goes_over_tls_to_a_trusted_server_only()
    {
        using var folder = new ScratchFolder();
        using X509Certificate2 certificate = SelfSigned();
        using X509Certificate2 another = SelfSigned();
        using var server = new MailCatcher(certificate);
        Task<SendResult> Send(string? caFile, string password = MailCatcher.Password) =>
            Attempt(limit =>
                new EmailSender(
                    new SmtpOptions
                    {
                        Host = "127.0.0.1",
                        Port = server.Port,
                        Security = SmtpSecurity.StartTls,
                        Username = MailCatcher.Username,
                        Password = password,
                        CaFile = caFile,
                    }
                ).SendAsync(EmailOf(Firing, withResults: true), limit)
            );
        var trusted = folder.Write("trusted.pem", certificate.ExportCertificatePem());

        Assert.False((await Send(caFile: null)).Succeeded);
        Assert.False((await Send(folder.Write("other.pem", another.ExportCertificatePem()))).Succeeded);
        Assert.False((await Send(trusted, password: "wrong")).Succeeded);
        Assert.Equal(new SendResult(true, "The mail server accepted it."), await Send(trusted));

        var mail = Assert.Single(server.Received);
        Assert.Null(mail.HtmlBody);
        Assert.Contains("<b>région</b>", mail.TextBody);
    }

    [Fact]
    public async Task Email_never_falls_back_to_plain_text()
    {
        using var server = new MailCatcher();
        var sender = new EmailSender(
            new SmtpOptions
            {
                Host = "127.0.0.1",
                Port = server.Port,
                Security = SmtpSecurity.StartTls,
            }
        );

        Assert.Contains("STARTTLS", (await Attempt(limit => sender.SendAsync(Note, limit))).Detail);
        Assert.Empty(server.Received);
        Assert.Equal(
            SecureSocketOptions.StartTls,
            EmailSender.Security(new SmtpOptions { Host = "mail.example.org", Port = 25 })
        );
    }

    [Fact]
    public async Task The_alert_topic_gets_a_cloud_event()
    {
        await using var kafka = await TestKafka.StartAsync();
        await kafka.CreateTopicAsync("alerts", partitions: 2);
        using var sender = new TopicSender(
            KafkaSettings.None.ForProducer(kafka.Hosts),
            new DeliveryOptions { Timeout = TimeSpan.FromMinutes(2) }
        );

        Assert.True((await sender.SendAsync("alerts", Firing, PublicUrl, default)).Succeeded);

        var sent = JsonElement.Parse(
            Assert.Single(KafkaLog.Read(new KafkaTopic(kafka.Hosts, "alerts", KafkaSettings.None)).Messages)
        );
        string[] attributes = ["specversion", "id", "source", "type", "time"];
        Assert.Equal(
            ["1.0", "alert_1", "/trials/A%20B", "trialmonitor.alert.firing", "1970-01-01T00:00:00Z"],
            attributes.Select(name => sent.GetProperty(name).GetString())
        );
        Assert.Equal(Firing.Json(PublicUrl), sent.GetProperty("data").GetRawText());
    }

    private static X509Certificate2 SelfSigned()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(System.Net.IPAddress.Loopback);
        var request = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256)
        {
            CertificateExtensions = { names.Build() },
        };
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }
}
