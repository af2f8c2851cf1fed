using System.Text;
using Microsoft.Extensions.Time.Testing;
using TrialMonitor.Alerts;
using TrialMonitor.Channels;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

public sealed class SqliteOutboxTests : OutboxTests
{
    private protected override Task<StoreLocation> LocateAsync(string folder) =>
        Task.FromResult(StoreLocation.InFolder(folder));
}

public sealed class PostgresOutboxTests(PostgresServer postgres) : OutboxTests
{
    private protected override async Task<StoreLocation> LocateAsync(string folder) =>
        StoreLocation.InPostgres(await postgres.NewDatabaseAsync());
}

/// <summary>The outbox as timelines, on a clock that the test moves.</summary>
public abstract class OutboxTests : IAsyncLifetime, ISender
{
    private const string Thresholds =
        "thresholds: [{ name: watch, rule: nominal, alpha: 0.05 }, { name: never, rule: nominal, alpha: 1e-15 }]";
    private static readonly SendResult Ok = new(true, "HTTP 200");
    private static readonly SendResult Down = SendResult.Failed("HTTP 503");

    private readonly ScratchFolder folder = new();
    private readonly FakeTimeProvider clock = new(new DateTimeOffset(2026, 3, 1, 0, 0, 0, TimeSpan.Zero));
    private readonly DeliveryOptions options = new();
    private readonly List<string> sent = [];
    private Func<Claim, SendResult> answer = _ => Ok;
    private Store store = null!;
    private Outbox outbox = null!;
    private TrialRunner runner = null!;

    private Member Chair => new(runner.Trial, Role.Dsmb, "chair", "chair");
    private SubscriptionRules Rules => new(options, new EmailSender(new SmtpOptions()));
    private SubscriptionStore Subscriptions => new(store.Database, Rules, options);
    private IReadOnlyList<Delivery> Deliveries => new DeliveryStore(store.Database).Page(runner.Trial).Items;

    public async ValueTask InitializeAsync()
    {
        store = Store.Open(await LocateAsync(folder.Path), StoreUse.Service, clock);
        outbox = new Outbox(store.Database, options);
        var plan = new SourcedPlan(PlanReader.Read(SampleTrial.Plan() + Thresholds, "plan.yaml"), "plan.yaml");
        var replica = new Replica(
            store,
            ServedTrials.Adopt(store, [plan], Limits.Default),
            outbox,
            "test",
            TimeSpan.FromDays(1)
        );
        replica.KeepLeases();
        runner = replica.Runners[0];
    }

    public ValueTask DisposeAsync()
    {
        store?.Dispose();
        folder.Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task Retries_back_off_to_an_hour_and_end_after_a_week()
    {
        options.RemindAfter = TimeSpan.Zero;
        Subscribe("a");
        Fire();
        answer = _ => Down;

        while (Deliveries[0].NextAttemptAt is { } next)
            await After(next - clock.GetUtcNow());

        var times = Deliveries[0].Attempts.Select(attempt => attempt.At).ToList();
        var gaps = times.Zip(times.Skip(1), (first, second) => (second - first).TotalSeconds).ToList();
        Assert.Equal([1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 3600], gaps.Distinct());
        Assert.InRange((times[^1] - times[0]).TotalHours, 7 * 24, 7 * 24 + 1);
        Assert.Equal(DeliveryState.Abandoned, Deliveries[0].State);
    }

    [Fact]
    public async Task Retry_after_is_honoured_410_disables_and_the_allow_list_is_asked_again()
    {
        Subscribe("a");
        Subscribe("b");
        Fire();
        answer = claim =>
            claim.To.Url!.EndsWith('a')
                ? Down with
                {
                    RetryAfter = TimeSpan.FromMinutes(10),
                }
                : Down with
                {
                    Gone = true,
                };

        Assert.Equal(["a alert.firing", "b alert.firing"], await After(TimeSpan.Zero));
        Assert.Empty(await After(TimeSpan.FromMinutes(9)));
        Assert.Equal(["a alert.firing"], await After(TimeSpan.FromMinutes(1)));
        Assert.Contains("410", Subscriptions.List(Chair).Single(one => one.Url!.EndsWith('b')).Warning);

        options.AllowedHosts = "hooks.example.org";
        Assert.Empty(await After(TimeSpan.FromDays(2)));
        Assert.Contains(
            "not on the operator's list",
            Deliveries.Single(one => one.State == DeliveryState.Pending).Attempts[^1].Detail
        );
    }

    [Fact]
    public async Task An_alert_that_nobody_got_goes_to_the_first_subscriber_and_is_repeated_to_all_until_acknowledged()
    {
        Fire();
        Subscribe("a");
        Subscribe("filtered", thresholds: ["never"]);
        Assert.Equal(["a alert.firing"], await After(TimeSpan.Zero));

        Subscribe("b");
        Assert.Empty(await After(TimeSpan.FromHours(23)));
        Assert.Equal(["a alert.reminder", "b alert.reminder"], await After(TimeSpan.FromHours(1)));
        answer = _ => Down;
        Assert.Equal(["a alert.reminder", "b alert.reminder"], await After(TimeSpan.FromDays(1)));
        Assert.Equal(3, Deliveries.DistinctBy(delivery => delivery.MessageId).Count());

        new AcknowledgementStore(store.Database).Acknowledge(Chair, Deliveries[0].Alert!, comment: "Seen\0");
        Assert.Empty(await After(TimeSpan.FromDays(30)));
    }

    [Fact]
    public async Task A_follow_up_waits_for_its_alert_and_takes_over_its_reminders()
    {
        Subscribe("a");
        answer = _ => Down;
        Fire();
        Fold(
            Enumerable
                .Range(0, 10)
                .Select(n =>
                    $$"""{"id":"r{{n}}","type":"retraction","patient":"P-{{4 * n + 3}}","reason":"entered in error"}"""
                )
        );
        Assert.Equal(["a alert.firing"], await After(TimeSpan.Zero));

        answer = _ => Ok;
        Assert.Equal(["a alert.firing", "a alert.unsupported"], await After(TimeSpan.FromSeconds(1)));
        Assert.Equal(["a alert.reminder"], await After(TimeSpan.FromDays(1)));
        Assert.Equal(Deliveries[1].Alert, Deliveries[2].Alert);
    }

    [Fact]
    public async Task A_notice_goes_to_the_statistician_alone()
    {
        Subscribe("board");
        Subscribe("statistician", role: Role.Statistician);
        store.Journal.Append(runner.Trial, JournalInput.Of(new Limits { MaxDifferenceBytes = 1 }, "test"));

        Fire();

        Assert.Equal(["statistician notice"], await After(TimeSpan.Zero));
    }

    [Fact]
    public async Task Voided_looks_are_told_to_the_whole_board_and_end_their_alerts_reminders()
    {
        Subscribe("a");
        Subscribe("filtered", thresholds: ["never"]);
        Fire();
        await After(TimeSpan.Zero);

        store.Journal.Append(runner.Trial, JournalInput.Of(new VoidRequest("Test patients"), "test"));
        Fold([]);

        Assert.Equal(["a alert.voided", "a notice", "filtered notice"], (await After(TimeSpan.Zero)).Order());
        Assert.Empty(await After(TimeSpan.FromDays(2)));
    }

    [Fact]
    public async Task Of_replicas_that_claim_together_one_wins_and_a_claim_that_is_never_settled_expires()
    {
        var subscription = Subscribe("a").Id;
        Fire();

        var claims = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Task.Run(() => outbox.Claim(subscription))));

        var stale = Assert.Single(claims.OfType<Claim>());
        Assert.Empty(await After(options.ClaimFor - TimeSpan.FromSeconds(1)));
        Assert.Equal(["a alert.firing"], await After(TimeSpan.FromSeconds(1)));
        outbox.Record(stale, Down);
        Assert.Equal(DeliveryState.Delivered, Assert.Single(Deliveries).State);
    }

    [Fact]
    public async Task A_lone_process_that_died_in_mid_send_retries_at_once_and_still_honours_other_waits()
    {
        var interrupted = Subscribe("a").Id;
        var postponed = Subscribe("b").Id;
        Fire();
        outbox.Claim(interrupted);
        outbox.Record(outbox.Claim(postponed)!, Down);

        outbox.ReleaseClaims();

        Assert.Equal(["a alert.firing"], await After(TimeSpan.Zero));
    }

    [Fact]
    public async Task Subscriptions_outlive_a_replaced_or_expired_token_but_not_the_revocation_of_the_last()
    {
        Token Issue(int days) =>
            store.Tokens.Create(runner.Trial, Role.Dsmb, "chair", clock.GetUtcNow().AddDays(days), "test").Token;
        var old = Issue(days: 100);
        Subscribe("a");
        Subscribe("namesake", role: Role.Statistician);
        Issue(days: 1);
        store.Tokens.Revoke(old, "operator");
        Fire();
        answer = _ => Down;
        Assert.Equal(["a alert.firing", "namesake alert.firing"], await After(TimeSpan.FromDays(2)));

        store.Tokens.Revoke(Issue(days: 100), "operator");

        Assert.Equal(["namesake alert.firing"], await After(TimeSpan.FromHours(1)));
        Assert.Single(store.Audit.All(runner.Trial), entry => entry is { Action: "unsubscribed", Actor: "operator" });
    }

    [Fact]
    public async Task Removing_a_subscription_cancels_what_was_queued_for_it()
    {
        var subscription = Subscribe("a").Id;
        Fire();

        Assert.True(Subscriptions.Remove(Chair, subscription));

        Assert.Throws<UnusableInputException>(() => new DeliveryStore(store.Database).Resend(Chair, Deliveries[0].Id));
        Assert.Empty(await After(TimeSpan.FromDays(2)));
    }

    Task<SendResult> ISender.SendAsync(Claim claim, CancellationToken cancellation)
    {
        sent.Add($"{new Uri(claim.To.Url!).AbsolutePath[1..]} {claim.Message.Type}");
        return Task.FromResult(answer(claim));
    }

    private protected abstract Task<StoreLocation> LocateAsync(string folder);

    private Subscription Subscribe(string name, string[]? thresholds = null, Role role = Role.Dsmb) =>
        Subscriptions.Subscribe(
            Chair with
            {
                Role = role,
            },
            new SubscriptionRequest
            {
                Channel = Channel.Webhook,
                Url = $"http://localhost/{name}",
                Thresholds = thresholds,
            }
        );

    private void Fire() => Fold(SampleTrial.Events(40));

    private void Fold(IEnumerable<string> events)
    {
        store.Journal.Append(
            runner.Trial,
            [.. events.Select(json => JournalInput.Event(Encoding.UTF8.GetBytes(json), "test"))]
        );
        while (runner.Step()) { }
    }

    /// <returns>What is sent once this much time has passed, by receiver and then in order.</returns>
    private async Task<string[]> After(TimeSpan time)
    {
        clock.Advance(time);
        sent.Clear();
        outbox.QueueReminders();
        foreach (var subscription in outbox.DueSubscriptions())
            await new DeliveryDispatcher(outbox, this, Rules, options).DeliverAsync(
                subscription,
                CancellationToken.None
            );
        return [.. sent.OrderBy(line => line.Split(' ')[0], StringComparer.Ordinal)];
    }
}
