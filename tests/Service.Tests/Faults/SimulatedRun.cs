using System.Text;
using Microsoft.Extensions.Time.Testing;
using TrialMonitor.Alerts;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>
/// Two replicas on one real store, under a seeded schedule of crashes, outages, pauses, failing subscribers and
/// everyday mistakes. Everything happens on one thread, so a seed always gives the same run.
/// </summary>
internal sealed class SimulatedRun(Store store, FakeTimeProvider clock, int seed) : ISender
{
    public static readonly string[] Subscribers = ["steady", "flaky", "dead"];

    public const string Statistician = "statistician";

    private const int Steps = 700;

    private readonly Random random = new(seed);
    private readonly SimulatedProcess?[] processes = new SimulatedProcess?[2];
    private readonly Dictionary<long, DateTimeOffset> sending = [];
    private readonly SimulatedMistakes mistakes = new(store, new Random(seed + 1_000_000));
    private bool faulty;
    private int starts;
    private int acting;
    private int paused = -1;

    public SimulatedInput Input { get; } = new(new Random(~seed));

    public InteractionProbe Probe { get; } = new(store, SimulatedMistakes.TrialName);

    /// <summary>What each subscriber has taken in, in order, repeats included.</summary>
    public List<(string Subscriber, Message Message)> Received { get; } = [];

    public List<CommitPoint> Crashes { get; } = [];

    /// <summary>Deliveries that a second replica sent while the first one's claim still ran.</summary>
    public List<long> Overlaps { get; } = [];

    public void Run()
    {
        store.Database.AtCommit = Strike;
        faulty = true;
        while (processes[0] is null)
            Act(0, _ => { });

        faulty = false;
        foreach (var trial in SimulatedInput.Trials.Append(SimulatedMistakes.TrialName))
        {
            foreach (var name in Subscribers)
                Subscribe(trial, name, Role.Dsmb);
        }

        Subscribe(SimulatedMistakes.TrialName, Statistician, Role.Statistician);

        faulty = true;
        for (var step = 0; step < Steps; step++)
        {
            if (random.Next(25) == 0)
                paused = random.Next(-1, 2);
            Act(paused < 0 ? random.Next(2) : 1 - paused, AnyWork);
            Probe.Check();
            clock.Advance(TimeSpan.FromSeconds(random.Next(30) == 0 ? random.Next(200) : random.NextDouble()));
        }

        faulty = false;
        Recover();
        Probe.Check();
    }

    Task<SendResult> ISender.SendAsync(Claim claim, CancellationToken cancellation)
    {
        var name = new Uri(claim.To.Url!).AbsolutePath[1..];
        var now = clock.GetUtcNow();
        if (
            sending.TryGetValue(claim.Delivery, out var since)
            && now - since < SimulatedProcess.Options.ClaimFor - TimeSpan.FromMilliseconds(1)
        )
            Overlaps.Add(claim.Delivery);

        // A flaky subscriber fails either before it takes the message in, or after.
        var luck = 2;
        if (faulty && name != "steady")
            luck = name == "dead" ? 0 : random.Next(4);

        if (luck > 0)
            Received.Add((name, claim.Message));

        // While this process waits for the answer, perhaps past its claim, the other one goes on.
        if (faulty && sending.Count == 0 && random.Next(4) == 0)
        {
            sending[claim.Delivery] = now;
            clock.Advance(TimeSpan.FromSeconds(random.Next(45)));
            Act(1 - acting, Deliver);
            sending.Clear();
        }

        return Task.FromResult(luck > 1 ? new SendResult(true, "HTTP 200") : SendResult.Failed("HTTP 503"));
    }

    private void AnyWork(SimulatedProcess process)
    {
        if (random.Next(28) == 0)
        {
            MakeMistake();
            return;
        }

        switch (random.Next(10))
        {
            case 0 or 1:
                process.Consume(Input, random);
                break;
            case 2:
                Post();
                break;
            case 3 or 4:
                process.Replica.KeepLeases();
                break;
            case 5 or 6 or 7:
                process.Replica.Runners[random.Next(process.Replica.Runners.Count)].Step();
                break;
            default:
                Deliver(process);
                break;
        }
    }

    private void MakeMistake()
    {
        mistakes.TakeNextStep();
        if (mistakes.NeedsRestart)
            processes[acting] = null;
    }

    private void Post()
    {
        if (!Input.Requests.TryPeek(out var request))
            return;
        store.Journal.Append(
            store.Trials.Register(request.Trial),
            JournalInput.Event(Encoding.UTF8.GetBytes(request.Json), "http")
        );
        Input.Requests.Dequeue();
    }

    private void Deliver(SimulatedProcess process)
    {
        process.Outbox.QueueReminders();
        foreach (var subscription in process.Outbox.DueSubscriptions())
            process.DeliveryDispatcher.DeliverAsync(subscription, CancellationToken.None).GetAwaiter().GetResult();
    }

    /// <summary>The faults end, one replica is left, and it works until nothing is left to do.</summary>
    private void Recover()
    {
        clock.Advance(TimeSpan.FromMinutes(1));
        Act(random.Next(2), process =>
        {
            while (process.Consume(Input, random) || Input.Requests.Count > 0)
                Post();
            for (var round = 0; round < 2; round++)
            {
                process.Replica.KeepLeases();
                foreach (var runner in process.Replica.Runners)
                    while (runner.Step()) { }
            }

            // New messages are due now, while older ones may still be backing off.
            Deliver(process);
            clock.Advance(TimeSpan.FromHours(1));
            Deliver(process);
        });
    }

    private void Subscribe(string trial, string name, Role role)
    {
        clock.Advance(TimeSpan.FromSeconds(1));
        new SubscriptionStore(store.Database, SimulatedProcess.Rules, SimulatedProcess.Options).Subscribe(
            new Member(store.Trials.Register(trial), role, name, name),
            new SubscriptionRequest { Channel = Channel.Webhook, Url = $"http://localhost/{name}" }
        );
    }

    private void Act(int who, Action<SimulatedProcess> work)
    {
        var outer = acting;
        acting = who;
        try
        {
            var process = processes[who] ?? new SimulatedProcess(store, $"process-{++starts}", this, mistakes.Plans);
            processes[who] = process;
            work(process);
        }
        catch (Crash)
        {
            processes[who] = null;
        }
        catch (Outage)
        {
            // The process lives, and does not know whether its commit went through.
        }
        finally
        {
            acting = outer;
        }
    }

    private void Strike(CommitPoint point)
    {
        // Rare transactions are struck more often, so that a few seeds reach every commit point.
        if (!faulty || random.Next(point.Transaction is "register" or "cron" or "remind" or "release" ? 4 : 25) != 0)
            return;
        if (random.Next(3) == 0)
            throw new Outage();
        Crashes.Add(point);
        throw new Crash();
    }

    private sealed class Crash : Exception;

    private sealed class Outage : System.Data.Common.DbException;
}
