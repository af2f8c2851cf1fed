using System.Net;
using System.Net.Http.Headers;
using System.Text.RegularExpressions;

namespace TrialMonitor.Tests;

/// <summary>
/// Someone who uses the pages over plain HTTP, for checks that need no browser. It keeps cookies, and follows no
/// redirect.
/// </summary>
internal sealed partial class Reader(Func<Uri> service)
{
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler
        {
            UseProxy = false,
            AllowAutoRedirect = false,
            UseCookies = false,
        }
    );

    public Dictionary<string, string> Cookies { get; init; } = [];

    public Task<Shown> Get(string path, params (string Name, string Value)[] headers) =>
        Send(HttpMethod.Get, path, null, headers);

    /// <summary>Gets a page, and then whatever it redirects to.</summary>
    public async Task<Shown> Follow(string path)
    {
        var shown = await Get(path);
        return shown.Location is { } next ? await Follow(next) : shown;
    }

    /// <summary>Sends a form with the anti-forgery field that a page of the site would have given.</summary>
    public async Task<Shown> Post(string path, params (string Name, string Value)[] fields) =>
        await PostAsIs(
            path,
            [.. fields, ("__RequestVerificationToken", FormToken().Match((await Get("/sign-in")).Html).Groups[1].Value)]
        );

    public Task<Shown> PostAsIs(string path, params (string Name, string Value)[] fields) =>
        Send(
            HttpMethod.Post,
            path,
            new FormUrlEncodedContent(fields.Select(field => KeyValuePair.Create(field.Name, field.Value))),
            []
        );

    public Task<Shown> SignInAsync(string token, string query = "") => Post("/sign-in" + query, ("token", token));

    private async Task<Shown> Send(
        HttpMethod method,
        string path,
        HttpContent? content,
        (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(method, new Uri(service(), path)) { Content = content };
        var cookies = string.Join("; ", Cookies.Select(cookie => $"{cookie.Key}={cookie.Value}"));
        foreach (var (name, value) in headers.Append(("Cookie", cookies)))
            request.Headers.TryAddWithoutValidation(name, value);
        using var response = await Http.SendAsync(request);
        foreach (var cookie in response.Headers.TryGetValues("Set-Cookie", out var set) ? set : [])
            Cookies[cookie.Split('=')[0]] = cookie.Split(';')[0].Split('=', 2)[1];
        return new Shown(response.StatusCode, await response.Content.ReadAsStringAsync(), response.Headers);
    }

    [GeneratedRegex("__RequestVerificationToken\" value=\"([^\"]+)")]
    private static partial Regex FormToken();
}

internal sealed record Shown(HttpStatusCode Status, string Html, HttpResponseHeaders Headers)
{
    public string? Location => Headers.Location?.OriginalString;

    public string Text => WebUtility.HtmlDecode(Html);

    public string Version => WebUtility.HtmlDecode(Regex.Match(Html, "data-version=\"([^\"]+)").Groups[1].Value);
}
