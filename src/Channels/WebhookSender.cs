using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using StandardWebhooks;

namespace TrialMonitor.Channels;

/// <summary>
/// Calls URLs as Standard Webhooks describes. It uses no client factory, whose logging would show each call.
/// </summary>
internal sealed class WebhookSender(TimeProvider time) : IWebhookSender, IDisposable
{
    private readonly HttpClient direct = Client(useProxy: false);
    private readonly HttpClient proxied = Client(useProxy: true);

    /// <param name="secret">Without one the request is not signed.</param>
    public async Task<SendResult> PostAsync(
        string url,
        string id,
        string json,
        string? secret,
        CancellationToken cancellation
    )
    {
        var now = time.GetUtcNow();
        using var request = NewRequest(HttpMethod.Post, url);
        request.Content = new StringContent(json, Encoding.UTF8, "application/json");
        request.Headers.Add("webhook-id", id);
        request.Headers.Add("webhook-timestamp", now.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture));
        if (secret is not null)
            request.Headers.Add("webhook-signature", new StandardWebhook(secret).Sign(id, now, json));
        return await SendAsync(request, cancellation);
    }

    public async Task<SendResult> GetAsync(string url, CancellationToken cancellation)
    {
        using var request = NewRequest(HttpMethod.Get, url);
        return await SendAsync(request, cancellation);
    }

    public void Dispose()
    {
        direct.Dispose();
        proxied.Dispose();
    }

    /// <summary>
    /// Reads the status alone: a subscriber never gets to see what a host on the operator's network says.
    /// </summary>
    private async Task<SendResult> SendAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        var client = request.RequestUri!.IsLoopback ? direct : proxied;
        using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        var status = (int)response.StatusCode;
        var remark = status is >= 300 and < 400 ? "; redirects are not followed" : "";
        return new SendResult(response.IsSuccessStatusCode, $"HTTP {status}{remark}")
        {
            Gone = response.StatusCode == HttpStatusCode.Gone,
            RetryAfter = AskedWait(response),
        };
    }

    /// <summary>An operator's URL may hold a user and a password, which HttpClient would silently drop.</summary>
    private static HttpRequestMessage NewRequest(HttpMethod method, string url)
    {
        var uri = new Uri(url);
        if (uri.UserInfo == "")
            return new HttpRequestMessage(method, uri);

        var userAndPassword = uri.UserInfo.Contains(':') ? uri.UserInfo : $"{uri.UserInfo}:";
        var credentials = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(userAndPassword));
        var request = new HttpRequestMessage(
            method,
            uri.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped)
        );
        request.Headers.Authorization = new AuthenticationHeaderValue("Basic", Convert.ToBase64String(credentials));
        return request;
    }

    private TimeSpan? AskedWait(HttpResponseMessage response)
    {
        if (response.Headers.RetryAfter?.Delta is { } wait)
            return wait;
        if (response.Headers.RetryAfter?.Date is { } date)
            return date - time.GetUtcNow();
        return response.StatusCode == HttpStatusCode.TooManyRequests ? TimeSpan.FromSeconds(10) : null;
    }

    private static HttpClient Client(bool useProxy) =>
        new(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseCookies = false,
                UseProxy = useProxy,
                ActivityHeadersPropagator = null,
                PooledConnectionLifetime = TimeSpan.FromMinutes(1),
            }
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
            DefaultRequestHeaders = { { "User-Agent", "TrialMonitor" } },
        };
}
