using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using TrialMonitor.Alerts;
using TrialMonitor.Channels;

namespace TrialMonitor.Tests;

public class WatchdogTests
{
    private static readonly DateTimeOffset Start = new(2026, 3, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly TrialVitals Well = new(
        "T",
        HasPlan: true,
        Closed: false,
        10,
        10,
        LastEventAt: Start,
        NextCron: null,
        RejectedLately: 0
    );

    private readonly TroubleDetector detector = new(new OperatorOptions(), Start);

    private Trouble[] At(double minutes, TrialVitals trial, KafkaVitals? kafka = null) =>
        [
            .. detector
                .Detect(new Vitals([trial], false, kafka), Start.AddMinutes(minutes))
                .Select(concern => concern.Trouble),
        ];

    [Fact]
    public void A_week_without_events_is_silence_unless_the_trial_is_closed()
    {
        Assert.Empty(At(7 * 24 * 60 - 1, Well));
        Assert.Equal([Trouble.Silence], At(7 * 24 * 60, Well));
        Assert.Equal([Trouble.Silence], At(7 * 24 * 60, Well with { LastEventAt = null }));
        Assert.Empty(At(7 * 24 * 60, Well with { Closed = true }));
    }

    [Fact]
    public void A_busy_journal_lags_only_once_an_entry_has_waited_five_minutes()
    {
        for (var minute = 0; minute < 20; minute++)
            Assert.Empty(At(minute, Well with { Journalled = 100 * minute + 150, Folded = 100 * minute }));

        Assert.Empty(At(23, Well with { Journalled = 3000, Folded = 2000 }));
        Assert.Equal([Trouble.Lag], At(24, Well with { Journalled = 3000, Folded = 2001 }));
        Assert.Empty(At(25, Well with { Journalled = 3000, Folded = 3000 }));
    }

    [Fact]
    public void An_overdue_look_rejections_and_a_missing_plan_are_each_told()
    {
        Assert.Empty(At(14, Well with { NextCron = Start.AddMinutes(10), RejectedLately = 9 }));
        Assert.Equal(
            [Trouble.OverdueLook, Trouble.Rejections],
            At(15, Well with { NextCron = Start.AddMinutes(10), RejectedLately = 10 })
        );
        Assert.Equal([Trouble.NoPlan], At(15, Well with { HasPlan = false, Folded = 0 }));
    }

    [Fact]
    public void Kafka_can_lag_be_out_of_reach_or_have_lost_data()
    {
        static KafkaVitals Read(long stored, int contact) => new([new(0, stored, End: 50)], Start.AddMinutes(contact));

        Assert.Empty(At(0, Well, Read(0, contact: 0)));
        Assert.Empty(At(5, Well, Read(40, contact: 1) with { Cause = "No leader." }));
        Assert.Equal([Trouble.KafkaLag], At(5, Well, Read(40, contact: 5)));
        Assert.Equal([Trouble.KafkaUnreachable], At(10, Well, Read(50, contact: 5)));
        Assert.Equal([Trouble.KafkaDataLoss], At(10, Well, Read(50, contact: 10) with { Stopped = "gone" }));
    }

    [Fact]
    public void A_busy_partition_does_not_hide_one_that_falls_behind()
    {
        static KafkaVitals After(int minutes) =>
            new([new(0, 1000 * minutes, 1000 * minutes + 1), new(1, minutes, End: 50)], Start.AddMinutes(minutes));

        Assert.Empty(At(0, Well, After(0)));
        Assert.Empty(At(4, Well, After(4)));
        Assert.Equal([Trouble.KafkaLag], At(5, Well, After(5)));
    }

    [Fact]
    public void A_brief_wait_in_another_partition_does_not_hide_a_lag()
    {
        static KafkaVitals After(int minutes) =>
            new([new(0, minutes, End: 50)], Start.AddMinutes(minutes - 1)) { Cause = "A transaction is open." };

        Assert.Empty(At(1, Well, After(1)));
        Assert.Equal([Trouble.KafkaLag], At(6, Well, After(6)));
    }

    [Fact]
    public async Task Trouble_is_told_once_stops_the_heartbeat_and_is_resolved()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        using var mail = new MailCatcher();
        var clock = new FakeTimeProvider(Start);
        using var webhooks = new WebhookSender(clock);
        var options = new OperatorOptions
        {
            Webhook = $"{receiver.Url}/operator",
            WebhookSecret = WebhookSecret.New(),
            HeartbeatUrl = $"{receiver.Url}/beat",
            Email = "operator@example.org",
        };
        var trial = Well;
        var email = new EmailSender(new SmtpOptions { Host = "127.0.0.1", Port = mail.Port });
        using var watchdog = new Watchdog(
            () => new Vitals([trial], false, null),
            options,
            new CurrentConcerns(),
            webhooks,
            email,
            clock,
            NullLogger<Watchdog>.Instance
        );
        async Task<string[]> CallsOfOneCheck()
        {
            var before = receiver.Received.Count;
            await watchdog.CheckAsync(CancellationToken.None);
            return
            [
                .. receiver.Received.Skip(before).Select(call => call.Path == "/beat" ? "beat" : call.Type).Order(),
            ];
        }

        Assert.Equal(["beat"], await CallsOfOneCheck());

        clock.Advance(TimeSpan.FromDays(7));
        receiver.AnswerWith(503);
        Assert.Equal(["operator.trouble"], await CallsOfOneCheck());
        receiver.AnswerWith(200);
        Assert.Equal(["operator.trouble"], await CallsOfOneCheck());
        Assert.Empty(await CallsOfOneCheck());
        Assert.Equal(receiver.Received[^2].Id, receiver.Received[^1].Id);
        Assert.True(receiver.Received[^1].IsSignedWith(options.WebhookSecret));

        clock.Advance(TimeSpan.FromDays(1));
        Assert.Equal(["operator.trouble"], await CallsOfOneCheck());

        trial = Well with { LastEventAt = clock.GetUtcNow() };
        Assert.Equal(["beat", "operator.resolved"], await CallsOfOneCheck());
        Assert.Equal(3, mail.Received.Count);
        Assert.Equal("Trial T has had no event since 2026-03-01 00:00 UTC.", mail.Received[0].TextBody!.Trim());
    }
}
