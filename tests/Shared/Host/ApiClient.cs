using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;

namespace TrialMonitor.Tests;

/// <summary>
/// Calls one trial's API with one token. A path is under the trial's routes, unless it starts with a slash.
/// </summary>
internal sealed class ApiClient(Uri service, string trial, string? token)
{
    private static readonly SocketsHttpHandler Handler = new()
    {
        UseProxy = false,
        AllowAutoRedirect = false,
        UseCookies = false,
        Expect100ContinueTimeout = Eventually.Limit,
    };

    private static readonly HttpClient Http = new(Handler) { Timeout = Eventually.Limit };

    public Task<Reply> Get(string path) => Send(HttpMethod.Get, path);

    public Task<Reply> Post(string path, string? body = null, string mediaType = "application/json") =>
        Send(HttpMethod.Post, path, body is null ? null : new StringContent(body, Encoding.UTF8, mediaType));

    public Task<Reply> PostEvents(params IEnumerable<string> events) =>
        Post("events", string.Join('\n', events), "application/x-ndjson");

    /// <summary>The items of every page.</summary>
    public async Task<List<JsonElement>> Items(string path)
    {
        var items = new List<JsonElement>();
        for (var next = path; next is not null; )
        {
            var page = (await Get(next)).Succeeded().Json;
            items.AddRange(page.GetProperty("items").EnumerateArray());
            next = page.GetProperty("next").GetString();
        }

        return items;
    }

    public async Task<Reply> Send(HttpMethod method, string path, HttpContent? content = null)
    {
        var url = new Uri(service, path.StartsWith('/') ? path : $"/api/trials/{Uri.EscapeDataString(trial)}/{path}");
        using var request = new HttpRequestMessage(method, url) { Content = content };
        request.Headers.Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token);
        request.Headers.ExpectContinue = content?.Headers.ContentLength > 1 << 20; // As curl does.
        using var response = await Http.SendAsync(request);
        return new Reply(
            response.StatusCode,
            await response.Content.ReadAsStringAsync(),
            response.Content.Headers.ContentType?.MediaType,
            response.Headers
        );
    }
}
