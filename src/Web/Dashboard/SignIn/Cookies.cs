using System.Security.Claims;
using System.Xml.Linq;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>The cookies of sessions and forms. A session's cookie holds only a secret, and the store says whose it is.</summary>
internal static class Cookies
{
    public static AuthenticationBuilder AddCookies(this IServiceCollection services, IConfiguration configuration)
    {
        services.AddDataProtection().SetApplicationName("trialmonitor");
        services
            .AddOptions<KeyManagementOptions>()
            .Configure<SessionStore>(
                (keys, sessions) =>
                    (keys.XmlRepository, keys.XmlEncryptor) = (new StoredKeys(sessions), new NullXmlEncryptor())
            );

        var isBehindTls = PublicUrl(configuration)?.StartsWith("https:", StringComparison.OrdinalIgnoreCase) == true;
        services.Configure<CookiePolicyOptions>(policy =>
        {
            policy.OnAppendCookie = cookie =>
                cookie.CookieOptions.Secure = isBehindTls || KeepsSecureCookies(cookie.Context.Request);
            policy.OnDeleteCookie = cookie =>
                cookie.CookieOptions.Secure = isBehindTls || KeepsSecureCookies(cookie.Context.Request);
        });

        // Both are Lax: a link in an email must find its reader signed in, and must not void the forms in their other tabs.
        services.AddAntiforgery(forms =>
            (forms.Cookie.Name, forms.Cookie.SameSite) = ("trialmonitor.form", SameSiteMode.Lax)
        );
        return services
            .AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme)
            .AddCookie(session =>
                (session.Cookie.Name, session.Cookie.SameSite, session.SlidingExpiration) = (
                    "trialmonitor.session",
                    SameSiteMode.Lax,
                    false
                )
            );
    }

    /// <summary>Where people reach the service, if the operator has said.</summary>
    public static string? PublicUrl(IConfiguration configuration) =>
        configuration[$"{SettingKeys.Section}:PublicUrl"] is { Length: > 0 } url ? url.TrimEnd('/') : null;

    public static Session? Of(this SessionStore sessions, HttpContext context) =>
        Secret(context) is { } secret ? sessions.Find(secret) : null;

    public static async Task SignInAsync(this SessionStore sessions, HttpContext context, Session session)
    {
        if (Secret(context) is { } earlier)
            sessions.End(earlier);
        var identity = new ClaimsIdentity([new Claim(ClaimTypes.NameIdentifier, sessions.Begin(session))], "session");
        await context.SignInAsync(new ClaimsPrincipal(identity));
    }

    public static async Task SignOutAsync(this SessionStore sessions, HttpContext context)
    {
        if (Secret(context) is { } secret)
            sessions.End(secret);
        await context.SignOutAsync();
    }

    private static string? Secret(HttpContext context) => context.User.FindFirstValue(ClaimTypes.NameIdentifier);

    /// <summary>
    /// Over plain HTTP to loopback, Chromium and Firefox keep a Secure cookie and Safari drops it. To any other host, browsers send
    /// Sec-Fetch-Site only over TLS, so it reveals a proxy that ends TLS.
    /// </summary>
    private static bool KeepsSecureCookies(HttpRequest request) =>
        request.IsHttps
        || (
            request.Host.Host is "localhost" or "127.0.0.1" or "[::1]"
                ? request
                    .Headers.UserAgent.ToString()
                    .Split(' ')
                    .Any(part => part.Split('/')[0] is "Chrome" or "HeadlessChrome" or "Firefox")
                : request.Headers.ContainsKey("Sec-Fetch-Site")
        );

    private sealed class StoredKeys(SessionStore sessions) : IXmlRepository
    {
        public IReadOnlyCollection<XElement> GetAllElements() => [.. sessions.CookieKeys().Select(XElement.Parse)];

        /// <summary>Replicas that start together each make a key. Only a day's first is kept, and all then read that one back.</summary>
        public void StoreElement(XElement element, string friendlyName) =>
            sessions.AddCookieKey(
                element.Element("creationDate")?.Value.Split('T')[0] ?? friendlyName,
                element.ToString(SaveOptions.DisableFormatting)
            );
    }
}
