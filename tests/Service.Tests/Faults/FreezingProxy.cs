using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace TrialMonitor.Tests;

/// <summary>
/// Carries connections to a server on loopback, until a cue has passed. Then all stay open and fall silent.
/// </summary>
internal sealed class FreezingProxy : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentBag<TcpClient> connections = [];
    private volatile byte[]? cue;
    private volatile bool isFrozen;

    public FreezingProxy(int serverPort)
    {
        listener.Start();
        _ = Task.Run(() => AcceptAsync(serverPort));
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public bool IsFrozen => isFrozen;

    public void FreezeAfter(string text) => cue = Encoding.UTF8.GetBytes(text);

    public void Dispose()
    {
        listener.Dispose();
        foreach (var connection in connections)
            connection.Dispose();
    }

    private async Task AcceptAsync(int serverPort)
    {
        while (true)
        {
            var client = await listener.AcceptTcpClientAsync(); // Disposing of the listener ends this by an exception.
            var server = new TcpClient { NoDelay = true };
            connections.Add(client);
            connections.Add(server);
            await server.ConnectAsync(IPAddress.Loopback, serverPort);
            _ = CarryAsync(client.GetStream(), server.GetStream());
            _ = CarryAsync(server.GetStream(), client.GetStream());
        }
    }

    private async Task CarryAsync(NetworkStream from, NetworkStream to)
    {
        var buffer = new byte[1 << 16];
        for (var count = await from.ReadAsync(buffer); count > 0 && !isFrozen; count = await from.ReadAsync(buffer))
        {
            if (cue is { } text && buffer.AsSpan(0, count).IndexOf(text) >= 0)
                isFrozen = true;
            await to.WriteAsync(buffer.AsMemory(0, count));
        }
    }
}
