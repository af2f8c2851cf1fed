using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace TrialMonitor.Benchmarks;

/// <summary><c>trialmonitor run</c> on a free loopback port, watched through its metrics.</summary>
internal sealed class Service : IDisposable
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri($"http://127.0.0.1:{FreePort()}"),
    };
    private readonly Child child;

    public Service(string plan, string data, params string[] options) =>
        child = new Child(
            Checkout.TrialMonitor([
                "run",
                "--plans",
                plan,
                "--data",
                data,
                "--urls",
                http.BaseAddress!.OriginalString,
                .. options,
            ])
        );

    /// <summary>Waits for one of the trial's gauges to reach a value.</summary>
    /// <returns>The time since the process started, and the value then.</returns>
    public (TimeSpan Time, double Value) WaitFor(string gauge, long atLeast)
    {
        double? value = null;
        child.WaitUntil(() => (value = Read(gauge)) >= atLeast);
        return (child.Elapsed, value!.Value);
    }

    public void Post(IEnumerable<string> events, string token)
    {
        child.WaitUntil(() => Get("/healthz") is not null);
        using var request = new HttpRequestMessage(HttpMethod.Post, $"/api/trials/{Trial.Name}/events")
        {
            Headers = { Authorization = new("Bearer", token) },
            Content = new StringContent(string.Join('\n', events), Encoding.UTF8, "application/x-ndjson"),
        };
        using var response = http.Send(request);
        if (!response.IsSuccessStatusCode)
            throw new MeasurementException($"The service answered {response.StatusCode} to events.");
    }

    public void Dispose()
    {
        child.Dispose();
        http.Dispose();
    }

    private double? Read(string gauge) =>
        Get("/metrics")
            ?.Split('\n')
            .FirstOrDefault(line => line.StartsWith($"trialmonitor_{gauge}{{", StringComparison.Ordinal))
            is { } found
            ? double.Parse(found.Split(' ')[^1], CultureInfo.InvariantCulture)
            : null;

    private string? Get(string path)
    {
        try
        {
            return http.GetStringAsync(path).GetAwaiter().GetResult();
        }
        catch (HttpRequestException)
        {
            // It is not listening yet.
            return null;
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
