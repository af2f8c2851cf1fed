using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace TrialMonitor.Tests;

/// <summary>
/// Enough of a Kafka broker, on loopback, for what the mock cannot show: rights, elections, deleted records, open
/// transactions and added partitions. It also names a second broker, which hangs up on everyone.
/// </summary>
internal sealed class ScriptedBroker : IDisposable
{
    public const string Topic = "events";
    public const int Working = 0;
    public const int Unreachable = 1;

    private static readonly TimeSpan FetchWait = TimeSpan.FromMilliseconds(100);

    private readonly ScriptedCluster cluster = new();
    private readonly TcpListener working = new(IPAddress.Loopback, 0);
    private readonly TcpListener unreachable = new(IPAddress.Loopback, 0);
    private readonly int[] ports;

    public ScriptedBroker(int partitions = 1)
    {
        cluster.Partitions.AddRange(Enumerable.Range(0, partitions).Select(_ => new ScriptedPartition()));
        working.Start();
        unreachable.Start();
        ports = [((IPEndPoint)working.LocalEndpoint).Port, ((IPEndPoint)unreachable.LocalEndpoint).Port];
        _ = Task.Run(() => AcceptAsync(working, client => _ = ServeAsync(client)));
        _ = Task.Run(() => AcceptAsync(unreachable, client => client.Dispose()));
    }

    public string Hosts => $"127.0.0.1:{ports[Working]}";

    /// <summary>Reads or changes the cluster between two requests.</summary>
    public void With(Action<ScriptedCluster> script)
    {
        lock (cluster)
            script(cluster);
    }

    public void Dispose()
    {
        working.Dispose();
        unreachable.Dispose();
    }

    private static async Task AcceptAsync(TcpListener listener, Action<TcpClient> take)
    {
        while (true)
            take(await listener.AcceptTcpClientAsync()); // Disposing of the listener ends this by an exception.
    }

    private async Task ServeAsync(TcpClient client)
    {
        using var stream = client.GetStream();
        client.NoDelay = true;
        var size = new byte[4];
        while (await stream.ReadAtLeastAsync(size, size.Length, throwOnEndOfStream: false) == size.Length)
        {
            var request = new byte[BinaryPrimitives.ReadInt32BigEndian(size)];
            await stream.ReadExactlyAsync(request);
            await stream.WriteAsync(await AnswerAsync(new WireReader(request)));
        }
    }

    private async Task<byte[]> AnswerAsync(WireReader request)
    {
        var key = request.ReadInt16();
        request.Skip(2); // Version.
        var reply = new WireWriter().Int32(request.ReadInt32()); // Correlation id.
        request.ReadString(); // Client id.
        if (key == ScriptedAnswers.FetchKey)
            await Task.Delay(FetchWait);
        With(state => new ScriptedAnswers(state, ports, request, reply).Answer(key));
        return new WireWriter().Bytes(reply.ToArray()).ToArray();
    }
}
