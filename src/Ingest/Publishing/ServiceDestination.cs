using System.Net;
using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace TrialMonitor.Ingest.Publishing;

/// <summary>A monitor's HTTP route for one trial's events.</summary>
internal sealed class ServiceDestination : IDestination
{
    private const int BatchEvents = 5000;
    private const int BatchBytes = 1 << 20;
    private const int RejectionsListed = 100;
    private const int Attempts = 4;
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    private readonly Uri route;
    private readonly string token;

    /// <param name="url">The monitor's address, or the route itself.</param>
    /// <param name="token">Blank in a dry run that has none.</param>
    public ServiceDestination(string url, string trial, string token)
    {
        if (
            !Uri.TryCreate(url, UriKind.Absolute, out var address)
            || address is not { Scheme: "http" or "https", UserInfo: "" }
        )
            throw new UnusableInputException(
                "--url: expected an address such as https://monitor.example.org, with no password"
            );
        if (!token.All(c => c is > ' ' and <= '~'))
            throw new UnusableInputException("the token holds a space or another character that no token has");
        var root = address.GetLeftPart(UriPartial.Path).TrimEnd('/');
        var isRoute =
            address.AbsolutePath.Contains("/api/trials/", StringComparison.Ordinal)
            && root.EndsWith("/events", StringComparison.Ordinal);
        route = new Uri(isRoute ? root : $"{root}/api/trials/{Uri.EscapeDataString(trial)}/events");
        this.token = token;
    }

    public string Name => route.AbsoluteUri;

    /// <summary>
    /// Tokens live in a monitor's store, so a new store at the old address always comes with a new token.
    /// </summary>
    public string Fingerprint =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes("publish " + token)).AsSpan(0, 8));

    public bool HasToken => token != "";

    public bool IsInTheClear => route is { Scheme: "http", IsLoopback: false };

    public async IAsyncEnumerable<BatchReceipt> SendAsync(
        IEnumerable<OutgoingEvent> events,
        bool needsEveryVerdict,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        using var http = new HttpClient(
            new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !route.IsLoopback }
        );
        http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);
        foreach (var batch in Batches(events, needsEveryVerdict ? RejectionsListed : BatchEvents))
        {
            var receipt = Parse<Receipt>(await PostAsync(http, Body(batch), cancellation));
            if (receipt is null || !receipt.IsFor(batch))
                throw new IOException($"{Name} did not answer with a receipt for the events; is it a TrialMonitor?");

            var rejections = new List<(int, Refusal)>();
            foreach (var refusal in receipt.Rejections ?? [])
            {
                var index = (int)refusal.Line - 1;
                rejections.Add((index, refusal with { Line = batch[index].Line }));
            }

            yield return new BatchReceipt(batch.Count, receipt.Duplicates, receipt.Rejected, rejections);
        }
    }

    private static IEnumerable<List<OutgoingEvent>> Batches(IEnumerable<OutgoingEvent> events, int most)
    {
        var batch = new List<OutgoingEvent>();
        var bytes = 0L;
        foreach (var e in events)
        {
            batch.Add(e);
            bytes += e.Json.Length;
            if (bytes < BatchBytes && batch.Count < most)
                continue;
            yield return batch;
            batch = [];
            bytes = 0;
        }

        if (batch.Count > 0)
            yield return batch;
    }

    /// <summary>
    /// A journal may hold an event of several lines. A tab is valid JSON exactly where a line break is.
    /// </summary>
    private static byte[] Body(List<OutgoingEvent> batch) =>
        [
            .. batch.SelectMany(e =>
                e.Json.Select(b => b is (byte)'\n' or (byte)'\r' ? (byte)'\t' : b).Append((byte)'\n')
            ),
        ];

    private async Task<string> PostAsync(HttpClient http, byte[] body, CancellationToken cancellation)
    {
        try
        {
            for (var attempt = 1; ; attempt++)
            {
                using var content = new ByteArrayContent(body)
                {
                    Headers = { ContentType = new MediaTypeHeaderValue("application/x-ndjson") },
                };
                using var response = await http.PostAsync(route, content, cancellation);
                var answer = Encoding.UTF8.GetString(await response.Content.ReadAsByteArrayAsync(cancellation));
                if (response.IsSuccessStatusCode)
                    return answer;
                var pause = response.Headers.RetryAfter?.Delta ?? TimeSpan.FromSeconds(attempt);
                var mayPass = (int)response.StatusCode is 429 or 502 or 503 or 504;
                if (!mayPass || attempt == Attempts || pause > LongestPause)
                    throw new IOException(
                        $"{Name} answered {(int)response.StatusCode}: {Explain(response.StatusCode, answer)}"
                    );
                await Task.Delay(pause, cancellation);
            }
        }
        catch (Exception error)
            when (error is HttpRequestException or SocketException or TaskCanceledException
                && !cancellation.IsCancellationRequested
            )
        {
            // HttpClient lets a bare SocketException through when a server dies as the connection opens.
            throw new IOException(
                $"{Name} could not be reached: {error.GetBaseException().Message}. It is safe to publish again.",
                error
            );
        }
    }

    private static string Explain(HttpStatusCode status, string answer) =>
        (int)status switch
        {
            401 or 403 => "the token must be a current one, with the ingest role or the outcomes role, for this trial",
            >= 300 and < 400 => "redirects are not followed; give the final address",
            _ => Parse<Problem>(answer)?.Detail ?? status.ToString(),
        };

    private static T? Parse<T>(string json)
        where T : class
    {
        try
        {
            return JsonFormat.Read<T>(json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Receipt(long Stored, long Duplicates, long Rejected, IReadOnlyList<Refusal>? Rejections)
    {
        public bool IsFor(List<OutgoingEvent> batch) =>
            Stored == batch.Count && (Rejections ?? []).All(refusal => refusal.Line >= 1 && refusal.Line <= Stored);
    }

    private sealed record Problem(string? Detail);
}
