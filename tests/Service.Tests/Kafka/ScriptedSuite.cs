namespace TrialMonitor.Tests;

/// <summary>The base of tests in which a service reads two partitions of a <see cref="ScriptedBroker"/>.</summary>
public abstract class ScriptedSuite : IAsyncLifetime
{
    private protected static readonly string[] Events = SampleTrial.Events(40);

    private protected ScriptedBroker Broker { get; } = new(partitions: 2);
    private protected TestService Service { get; } = new(SampleTrial.Plan());
    private protected OperatorDesk Operator { get; private set; } = null!;

    private protected int Accepted => (int)(Service.Store.Folds.Accrual(Service.Trial)?.Accepted ?? 0);

    public async ValueTask InitializeAsync()
    {
        Operator = await OperatorDesk.StartAsync();
        Operator.Watch(Service);
        Service["Kafka"] = Broker.Hosts;
        Service["Topic"] = ScriptedBroker.Topic;
        Service["KafkaGroup"] = "monitor";
    }

    public async ValueTask DisposeAsync()
    {
        if (TestContext.Current.TestState?.Result == TestResult.Failed)
            TestContext.Current.TestOutputHelper?.WriteLine(Service.Log);
        await Service.DisposeAsync();
        await Operator.DisposeAsync();
        Broker.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected void Publish(int partition, Range events) =>
        Broker.With(cluster => cluster[partition].Append(Events[events]));

    private protected Task AcceptsAsync(int events) => Eventually.True(() => Accepted == events, $"{events} accepted");

    private protected Task TellsStatisticianAsync(string words) =>
        Eventually.True(
            () => Service.Store.Findings.All<Notice>(Service.Trial).Any(notice => notice.Json.Contains(words)),
            $"a notice with '{words}'"
        );

    private protected async Task<string> MetricsAsync() => (await Service.WithToken(null).Get("/metrics")).Text;
}
