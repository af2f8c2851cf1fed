using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using TrialMonitor.Ingest;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>Alerts leaving the running service.</summary>
public partial class DeliveryTests
{
    private static Task<List<JsonElement>> Deliveries(TestService service) =>
        service.As(Role.Statistician).Items("deliveries");

    private static bool IsDelivered(JsonElement delivery) => delivery.GetProperty("state").GetString() == "delivered";

    [Fact]
    public async Task An_alert_goes_out_on_every_channel_while_another_subscriber_hangs()
    {
        await using var kafka = await TestKafka.StartAsync();
        await using var hanging = await WebhookReceiver.StartAsync();
        await using var receiver = await WebhookReceiver.StartAsync();
        using var mail = new MailCatcher();
        await kafka.CreateTopicAsync("alerts", partitions: 1);
        hanging.NeverAnswer();
        await using var service = new TestService(SampleTrial.Plan())
        {
            ["Kafka"] = kafka.Hosts,
            ["Topic"] = "events",
            ["Delivery:AllowedTopics"] = "alerts",
            ["Delivery:Timeout"] = "00:10:00",
            ["Smtp:Host"] = "127.0.0.1",
            ["Smtp:Port"] = $"{mail.Port}",
        };
        await service.StartAsync();
        await service.SubscribeAsync(hanging);
        await service.SubscribeAsync(receiver);
        await service.SubscribeAsync(new { channel = "email", address = "chair@example.org" });
        await service.SubscribeAsync(new { channel = "kafka", topic = "alerts" });

        await service.SendAsync(SampleTrial.Events(200));
        await Eventually.True(async () => (await Deliveries(service)).Count(IsDelivered) == 3);

        var alert = Assert.Single(service.Store.Findings.All<Alert>(service.Trial));
        var call = Assert.Single(receiver.Received);
        var link = $"{service.Url}trials/SAMPLE-1/alerts/{alert.Read().Id}";
        var head = service.Store.Journal.Read(service.Trial, alert.Head.Position).Last().Head;
        Assert.Equal(link, call.Json.GetProperty("link").GetString());
        Assert.Equal(head, JsonFormat.Read<JournalHead>(call.Json.GetProperty("journal_head").GetRawText()));
        var cloudEvent = JsonElement.Parse(
            Assert.Single(KafkaLog.Read(new KafkaTopic(kafka.Hosts, "alerts", KafkaSettings.None)).Messages)
        );
        Assert.Equal(call.Body, cloudEvent.GetProperty("data").GetRawText());
        var email = Assert.Single(mail.Received).TextBody;
        Assert.Contains(link, email);
        Assert.Contains($"{head.Position}:{head.Hash}", email);
        Assert.DoesNotMatch("south|drug|score", email);
    }

    [Fact]
    public async Task Retries_survive_a_restart_and_the_statistician_sees_them_and_can_resend()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var service = new TestService(SampleTrial.Plan()) { ["PublicUrl"] = "https://monitor.example.org" };
        await service.StartAsync();
        var secret = await service.SubscribeAsync(receiver);
        receiver.AnswerWith(500);
        await service.SendAsync(SampleTrial.Events(200));
        await receiver.WaitForAsync();
        await service.StopAsync();

        receiver.AnswerWith(200);
        await service.StartAsync();
        await Eventually.True(async () => IsDelivered((await Deliveries(service))[0]));
        var delivery = Assert.Single(await Deliveries(service));
        var attempts = delivery
            .GetProperty("attempts")
            .EnumerateArray()
            .Select(attempt => attempt.GetProperty("detail").GetString())
            .ToList();
        Assert.Equal(("HTTP 500", "HTTP 200"), (attempts[0], attempts[^1]));

        (await service.As(Role.Statistician).Post($"deliveries/{delivery.GetProperty("id")}/resend")).Succeeded();
        await Eventually.True(() => receiver.Received.Count == attempts.Count + 1);
        Assert.Single(receiver.Received.DistinctBy(call => (call.Id, call.Body)));
        Assert.All(receiver.Received, call => Assert.True(call.IsSignedWith(secret)));
    }

    [Fact]
    public async Task Members_manage_their_own_subscriptions_and_every_change_is_audited()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var service = new TestService(SampleTrial.Plan());
        await service.StartAsync();
        var member = service.As(Role.Dsmb);
        var statistician = service.As(Role.Statistician);
        var own = (
            await service.SubscribeAsync(
                new
                {
                    channel = "webhook",
                    url = receiver.Url,
                    thresholds = new[] { " ALERT" },
                }
            )
        ).GetProperty("id");
        var others = await service.SubscribeAsync(
            new { channel = "email", address = "statistician@example.org" },
            Role.Statistician
        );

        var listed = Assert.Single(await member.Items("subscriptions"));
        Assert.False(listed.TryGetProperty("secret", out _));
        Assert.Equal("alert", listed.GetProperty("thresholds")[0].GetString());
        Assert.Equal(2, (await statistician.Items("subscriptions")).Count);
        Assert.Contains("no mail server", others.GetProperty("warning").GetString());
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await member.Send(HttpMethod.Delete, $"subscriptions/{others.GetProperty("id")}")).Status
        );

        (await member.Post($"subscriptions/{own}/test")).Succeeded();
        await receiver.WaitForAsync(call => call.Type == "test");
        await service.SendAsync(SampleTrial.Events(200));
        var alert = (await receiver.WaitForAsync(call => call.Type == "alert.firing")).Id;
        (
            await member.Post($"alerts/{alert}/acknowledgements", """{"comment":"Seen; <b>meeting</b> on Monday"}""")
        ).Succeeded();
        (await statistician.Post($"alerts/{alert}/acknowledgements")).Succeeded();
        (await member.Send(HttpMethod.Delete, $"subscriptions/{own}")).Succeeded();

        var acknowledgements = await member.Items($"alerts/{alert}/acknowledgements");
        Assert.Equal(["dsmb", "statistician"], acknowledgements.Select(one => one.GetProperty("by").GetString()));
        Assert.Equal("Seen; <b>meeting</b> on Monday", acknowledgements[0].GetProperty("comment").GetString());
        Assert.Equal(HttpStatusCode.NotFound, (await member.Post("alerts/alert_0/acknowledgements")).Status);
        Assert.Empty(await member.Items("subscriptions"));
        Assert.Equal(
            ["read", "subscribed", "test_message_sent", "acknowledged", "unsubscribed"],
            service
                .Store.Audit.All(service.Trial)
                .Where(entry => entry.Actor.StartsWith("dsmb", StringComparison.Ordinal))
                .Select(entry => entry.Action)
                .Distinct()
                .OrderBy(action => action != "read")
        );
    }

    [Fact]
    public async Task An_unusable_subscription_is_refused_with_its_cause()
    {
        await using var service = new TestService(SampleTrial.Plan())
        {
            ["Delivery:AllowedHosts"] = "127.0.0.1:9",
            ["Delivery:MaxSubscriptions"] = "1",
        };
        await service.StartAsync();
        await service.SubscribeAsync(new { channel = "email", address = "chair@example.org" });
        (string Request, string Cause)[] cases =
        [
            ("""{"channel":"webhook","url":"http://127.0.0.1:10/"}""", "not on the operator's list"),
            ("""{"channel":"webhook","address":"chair@example.org"}""", "takes 'url'"),
            ("""{"channel":"email","address":"chair@example.org\r\nBcc: b@example.org"}""", "one email address"),
            ("""{"channel":"email","address":"a@example.org,b@example.org"}""", "one email address"),
            ("""{"channel":"email","address":"chair@example.org","subgroups":["regoin"]}""", "It has: region"),
            ("""{"channel":"email","address":"chair@example.org","thresholds":[null]}""", "It has: alert"),
            ("""{"channel":"email","address":"chair@example.org","threshold":["alert"]}""", "$.threshold"),
            ("""{"channel":"kafka","topic":"events"}""", "AllowedTopics"),
            ("""{"channel":"pigeon"}""", "$.channel"),
            ("""{"channel":"email","address":"chair@example.org"}""", "limit of 1 subscriptions"),
        ];

        foreach (var (request, cause) in cases)
        {
            var reply = await service.As(Role.Dsmb).Post("subscriptions", request);
            Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
            Assert.Contains(cause, reply.Json.GetProperty("detail").GetString());
        }
    }

    [Theory]
    [InlineData("Delivery:RemindAftr", "1.00:00:00", "Did you mean RemindAfter?")]
    [InlineData("Delivery:Timeout", "15", "hh:mm:ss")]
    [InlineData("Smtp:Port", "smtp", "Port")]
    [InlineData("Operator:Email", "operator@example.org", "needs Smtp:Host")]
    [InlineData("PublicUrl", "monitor.example.org", "http or https URL")]
    public async Task A_mistaken_setting_stops_the_start(string key, string value, string cause)
    {
        await using var service = new TestService(SampleTrial.Plan()) { [key] = value };

        Assert.Contains(cause, (await Assert.ThrowsAsync<UnusableInputException>(service.StartAsync)).Message);
    }

    [Fact]
    public async Task The_operator_is_told_of_a_broken_plan_file_and_of_a_missing_one()
    {
        await using var desk = await OperatorDesk.StartAsync();
        await using var service = new TestService(SampleTrial.Plan("A"), SampleTrial.Plan("B"), SampleTrial.Plan("C"));
        await service.StartAsync();
        service.WritePlan(SampleTrial.Plan("A") + "shedule: {}", number: 0);
        File.Delete(Path.Combine(service.PlanFolder, "plan-1.yaml"));
        desk.Watch(service);

        await service.RestartAsync();

        await desk.HearsAsync("plan_file", "plan-0.yaml");
        await desk.HearsAsync("plan_file", "\"trial\":\"B\"");
        await desk.HearsHeartbeatsAsync();
    }

    [Fact]
    public async Task An_email_with_results_uses_the_plans_labels()
    {
        var plan = SampleTrial
            .Plan()
            .Replace("name: score", "name: score, label: Walking distance")
            .Replace("south]", "{ name: south, label: Southern clinics }]");
        using var mail = new MailCatcher();
        await using var service = new TestService(plan) { ["Smtp:Host"] = "127.0.0.1", ["Smtp:Port"] = $"{mail.Port}" };
        await service.StartAsync();
        await service.SubscribeAsync(
            new
            {
                channel = "email",
                address = "chair@example.org",
                include_results = true,
            }
        );

        await service.SendAsync(SampleTrial.Events(200));

        var email = await mail.WaitForAsync();
        Assert.Contains("Walking distance", email.TextBody);
        Assert.Contains("Southern clinics", email.TextBody);
        Assert.DoesNotMatch("Walking|Southern", email.Subject);
    }

    [Fact]
    public async Task A_user_and_password_in_an_operators_url_are_used()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        var seen = new System.Collections.Concurrent.ConcurrentDictionary<string, string>();
        receiver.Answer = context =>
        {
            seen[context.Request.Path] = $"{context.Request.Headers.Authorization}";
            context.Response.StatusCode = 401;
            return Task.CompletedTask;
        };
        var url = receiver.Url.Replace("//", "//Aladdin:open%20sesame@");
        await using var service = new TestService(SampleTrial.Plan())
        {
            ["Operator:Webhook"] = $"{url}/notice",
            ["Operator:HeartbeatUrl"] = $"{url}/beat",
            ["Operator:CheckEvery"] = "00:00:00.25",
            ["Operator:RejectionsPerDay"] = "1",
        };
        await service.StartAsync();

        await service.SendAsync([SampleTrial.Event(0), "{}"]);

        // The header is the example in RFC 7617, section 2.
        await Eventually.True(() => seen.Count == 2 && service.Log.Contains("webhook failed: HTTP 401"));
        Assert.All(seen.Values, header => Assert.Equal("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==", header));
        Assert.DoesNotContain("sesame", service.Log);
    }

    /// <summary>In a child process, because librdkafka writes straight to standard error.</summary>
    [Fact]
    public async Task Neither_deliveries_nor_their_failures_show_in_the_log_or_the_metrics()
    {
        using var kafka = new MockKafka();
        using var mail = new MailCatcher();
        await using var working = await WebhookReceiver.StartAsync();
        await using var failing = await WebhookReceiver.StartAsync();
        kafka.CreateTopic("events", partitions: 1);
        failing.Answer = context => Task.Run(context.Abort);
        async Task<string> Observe(bool alerts)
        {
            await using var service = new ServiceProcess(SampleTrial.Plan())
            {
                ["Kafka"] = kafka.Hosts,
                ["Topic"] = "events",
                ["KafkaGroup"] = "monitor",
                ["Delivery:AllowedTopics"] = "alerts",
                ["Smtp:Host"] = "127.0.0.1",
                ["Smtp:Port"] = $"{mail.Port}",
            };
            await service.StartAsync();
            await service.SubscribeAsync(working);
            await service.SubscribeAsync(failing);
            await service.SubscribeAsync(new { channel = "email", address = "chair@example.org" });
            await service.SubscribeAsync(new { channel = "kafka", topic = "alerts" });
            await service.SendAsync(SampleTrial.Events(200, alerts));
            var outbox = new DeliveryStore(service.Store.Database);
            await Eventually.True(() =>
                service.Log.Contains("Reading topic") && (!alerts || outbox.CountTroubled(service.Trial) == 1)
            );
            await Eventually.True(() =>
                outbox.Page(service.Trial).Items.Count(one => one.State == Alerts.DeliveryState.Delivered)
                == (alerts ? 3 : 0)
            );
            var anyone = service.WithToken(null);
            var seen = $"{(await anyone.Get("/metrics")).Text}{(await anyone.Get("/readyz")).Text}\n{service.Log}";
            return string.Join('\n', TimesAndResources().Replace(seen, "").Split('\n').Order());
        }

        var seen = await Task.WhenAll(Observe(alerts: false), Observe(alerts: true));

        Assert.Equal(seen[0], seen[1]);
    }

    [GeneratedRegex(
        @"^\d{4}-\S+|(?<=^(process_|\w+_timestamp_seconds)\S* ).*|127\.0\.0\.1:\d+",
        RegexOptions.Multiline
    )]
    private static partial Regex TimesAndResources();
}
