using System.Diagnostics;
using System.Runtime.InteropServices;
using Confluent.Kafka;

namespace TrialMonitor.Tests;

/// <summary>
/// librdkafka's mock cluster: one broker that speaks the real protocol on loopback. It keeps about 5 MB a partition,
/// and honours neither transactions nor producer de-duplication.
/// </summary>
internal sealed class MockKafka : IDisposable
{
    public const short InitProducerId = 22;

    private const string Native = "librdkafka-in-use";
    private const int Broker = 1;

    private readonly nint owner;
    private readonly nint cluster;

    static MockKafka()
    {
        // Confluent.Kafka picks one of several builds, and the mock must come from the same one.
        _ = Library.Version;
        using var process = Process.GetCurrentProcess();
        var loaded = process
            .Modules.Cast<ProcessModule>()
            .First(module => module.ModuleName.Contains("librdkafka", StringComparison.Ordinal));
        NativeLibrary.SetDllImportResolver(typeof(MockKafka).Assembly, (name, _, _) =>
            name == Native ? NativeLibrary.Load(loaded.FileName) : 0
        );
    }

    public MockKafka()
    {
        var settings = rd_kafka_conf_new();
        rd_kafka_conf_set_log_cb(settings, 0);
        owner = rd_kafka_new(0, settings, new byte[512], 512);
        cluster = rd_kafka_mock_cluster_new(owner, brokers: 1);
        Hosts = Marshal.PtrToStringUTF8(rd_kafka_mock_cluster_bootstraps(cluster))!;
        rd_kafka_mock_group_initial_rebalance_delay_ms(cluster, 0);
    }

    public string Hosts { get; }

    public void CreateTopic(string name, int partitions) =>
        Check(rd_kafka_mock_topic_create(cluster, System.Text.Encoding.UTF8.GetBytes(name + '\0'), partitions, 1));

    /// <summary>Drops every connection and refuses new ones. The messages stay.</summary>
    public void Stop() => Check(rd_kafka_mock_broker_set_down(cluster, Broker));

    public void Start() => Check(rd_kafka_mock_broker_set_up(cluster, Broker));

    /// <summary>Answers the next request of one kind with an error.</summary>
    public void FailNext(short apiKey, ErrorCode error) =>
        rd_kafka_mock_push_request_errors_array(cluster, apiKey, 1, [(int)error]);

    public void Dispose()
    {
        rd_kafka_mock_cluster_destroy(cluster);
        rd_kafka_destroy(owner);
    }

    private static void Check(ErrorCode code)
    {
        if (code != ErrorCode.NoError)
            throw new KafkaException(code);
    }

    [DllImport(Native)]
    private static extern nint rd_kafka_conf_new();

    [DllImport(Native)]
    private static extern void rd_kafka_conf_set_log_cb(nint settings, nint callback);

    [DllImport(Native)]
    private static extern nint rd_kafka_new(int type, nint settings, byte[] error, nint errorSize);

    [DllImport(Native)]
    private static extern void rd_kafka_destroy(nint client);

    [DllImport(Native)]
    private static extern nint rd_kafka_mock_cluster_new(nint client, int brokers);

    [DllImport(Native)]
    private static extern void rd_kafka_mock_cluster_destroy(nint cluster);

    [DllImport(Native)]
    private static extern nint rd_kafka_mock_cluster_bootstraps(nint cluster);

    [DllImport(Native)]
    private static extern void rd_kafka_mock_group_initial_rebalance_delay_ms(nint cluster, int delay);

    [DllImport(Native)]
    private static extern ErrorCode rd_kafka_mock_topic_create(
        nint cluster,
        byte[] topic,
        int partitions,
        int replicas
    );

    [DllImport(Native)]
    private static extern void rd_kafka_mock_push_request_errors_array(
        nint cluster,
        short apiKey,
        nint count,
        int[] errors
    );

    [DllImport(Native)]
    private static extern ErrorCode rd_kafka_mock_broker_set_down(nint cluster, int broker);

    [DllImport(Native)]
    private static extern ErrorCode rd_kafka_mock_broker_set_up(nint cluster, int broker);
}
