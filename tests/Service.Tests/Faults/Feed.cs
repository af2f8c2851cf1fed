using System.Globalization;
using System.Net.Sockets;
using Confluent.Kafka;

namespace TrialMonitor.Tests;

/// <summary>
/// A trial that goes on whatever happens to the monitor. Half its events go to Kafka and half over HTTP, where each is
/// sent until it is acknowledged and never after. The drug's effect swings between the regions, so alerts keep firing
/// and clearing.
/// </summary>
internal sealed class Feed : IAsyncDisposable
{
    public const string Topic = "events";

    private const int Batch = 4;
    private const int Swing = 200;

    private readonly CancellationTokenSource stop = new();
    private readonly IProducer<string, string> producer;
    private readonly Task feeding;
    private int patients;
    private int refusals;
    private volatile bool abandoned;

    /// <param name="replicas">Any that answers gets the request.</param>
    public Feed(string kafka, params ServiceProcess[] replicas)
    {
        var config = new ProducerConfig { BootstrapServers = kafka, EnableIdempotence = true };
        config.MessageTimeoutMs = 0;
        config.ReconnectBackoffMaxMs = 500;
        producer = new ProducerBuilder<string, string>(config).SetLogHandler((_, _) => { }).Build();
        var token = replicas[0].Token(Role.Ingest);
        feeding = Task.Run(() => FeedAsync(replicas, token));
    }

    public static string Plan =>
        SampleTrial.Plan(schedule: "every_patients: 100", planned: 20_000)
        + "thresholds: [{ name: watch, rule: nominal, alpha: 0.2 }, { name: sentinel, rule: anytime, alpha: 0.05 }]";

    /// <summary>Patients whose events have been handed to Kafka or acknowledged.</summary>
    public int Patients => Volatile.Read(ref patients);

    /// <summary>Requests that a running service turned away with 503.</summary>
    public int Refusals => Volatile.Read(ref refusals);

    /// <summary>Waits until this many more patients have been sent.</summary>
    public async Task SendsAsync(int more)
    {
        var target = Patients + more;
        await Eventually.True(() => Patients >= target || feeding.IsFaulted);
        Assert.Null(feeding.Exception);
    }

    public async Task FinishAsync()
    {
        await stop.CancelAsync();
        await feeding.WaitAsync(Eventually.Limit);
        Assert.Equal(0, producer.Flush(Eventually.Limit));
    }

    public async ValueTask DisposeAsync()
    {
        abandoned = true;
        await feeding.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        producer.Dispose();
        stop.Dispose();
    }

    private static string Event(int patient)
    {
        var favoured = patient / Swing % 2 == 0 ? 3 : 1;
        var score = patient / 4 * 37 % 41 + (patient % 4 == favoured ? 60 : 0);
        var json = SampleTrial.Event(patient);
        return string.Create(CultureInfo.InvariantCulture, $"{json[..(json.LastIndexOf(':') + 1)]}{score}}}}}");
    }

    private async Task FeedAsync(ServiceProcess[] replicas, string token)
    {
        for (var turn = 0; !stop.IsCancellationRequested && !abandoned; await Task.Delay(10))
        {
            foreach (var patient in Enumerable.Range(patients, Batch))
                producer.Produce(Topic, new Message<string, string> { Key = $"P-{patient}", Value = Event(patient) });
            var request = Enumerable.Range(patients + Batch, Batch).Select(Event);
            while (!abandoned && !await PostAsync(replicas[turn % replicas.Length], token, request))
            {
                turn++;
                await Task.Delay(20);
            }

            Interlocked.Add(ref patients, 2 * Batch);
        }
    }

    private async Task<bool> PostAsync(ServiceProcess replica, string token, IEnumerable<string> events)
    {
        try
        {
            var status = (int)
                (await replica.WithToken(token).PostEvents(events).WaitAsync(TimeSpan.FromSeconds(2))).Status;
            Interlocked.Add(ref refusals, status == 503 ? 1 : 0);
            return status is >= 200 and < 300;
        }
        catch (Exception error)
            when (error
                    is HttpRequestException
                        or SocketException
                        or IOException
                        or TimeoutException
                        or InvalidOperationException
            )
        {
            return false; // It is dead, paused or not yet listening.
        }
    }
}
