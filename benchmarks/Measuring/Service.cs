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
    private readonly TimedProcess process;

    public Service(Checkout checkout, string plan, string data, params string[] options) =>
        process = new TimedProcess(
            checkout.TrialMonitor([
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

    public static string CreateToken(Checkout checkout, string data, string role)
    {
        string[] arguments = ["token", "create", "--data", data, "--trial", Trial.Name, "--role", role, "--name", role];
        return TimedProcess.Run(checkout.TrialMonitor(arguments)).Output.Trim();
    }

    /// <summary>Waits for one of the trial's gauges to reach a value.</summary>
    /// <returns>The time since the process started, and the value then.</returns>
    public (TimeSpan Time, double Value) WaitFor(string gauge, long atLeast)
    {
        double? value = null;
        process.WaitUntil(() => (value = Read(gauge)) >= atLeast);
        return (process.Elapsed, value!.Value);
    }

    public void Post(IEnumerable<string> events, string token)
    {
        process.WaitUntil(() => Get("/healthz") is not null);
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
        process.Dispose();
        http.Dispose();
    }

    private double? Read(string gauge)
    {
        var lines = Get("/metrics")?.Split('\n') ?? [];
        var line = lines.FirstOrDefault(line => line.StartsWith($"trialmonitor_{gauge}{{", StringComparison.Ordinal));
        return line is null ? null : double.Parse(line.Split(' ')[^1], CultureInfo.InvariantCulture);
    }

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
