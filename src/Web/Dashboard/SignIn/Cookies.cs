using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>The cookies of sessions and forms. A session's holds only a secret; the store says whose it is.</summary>
internal static class Cookies
{
    public static AuthenticationBuilder AddCookies(this IServiceCollection services, PublicAddress address)
    {
        services.AddDataProtection().SetApplicationName("trialmonitor");
        services.AddOptions<KeyManagementOptions>().Configure<SessionStore>(KeepKeysInTheStore);
        services.Configure<CookiePolicyOptions>(policy =>
        {
            policy.OnAppendCookie = cookie => cookie.CookieOptions.Secure = IsSecure(cookie.Context.Request, address);
            policy.OnDeleteCookie = cookie => cookie.CookieOptions.Secure = IsSecure(cookie.Context.Request, address);
        });

        // Both are Lax: a link in an email must find its reader signed in, and must not void their other tabs' forms.
        services.AddAntiforgery(forms =>
        {
            forms.Cookie.Name = "trialmonitor.form";
            forms.Cookie.SameSite = SameSiteMode.Lax;
        });
        return services
            .AddSingleton<SessionEvents>()
            .AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme)
            .AddCookie(session =>
            {
                session.Cookie.Name = "trialmonitor.session";
                session.Cookie.SameSite = SameSiteMode.Lax;
                session.SlidingExpiration = false;
                session.EventsType = typeof(SessionEvents);
            });
    }

    public static string? SecretOf(ClaimsPrincipal? person) => person?.FindFirstValue(ClaimTypes.NameIdentifier);

    public static async Task SignInAsync(this SessionStore sessions, HttpContext context, Session session)
    {
        if (SecretOf(context.User) is { } earlier)
            sessions.End(earlier);
        var identity = new ClaimsIdentity([new Claim(ClaimTypes.NameIdentifier, sessions.Begin(session))], "session");
        await context.SignInAsync(new ClaimsPrincipal(identity));
    }

    public static async Task SignOutAsync(this SessionStore sessions, HttpContext context)
    {
        if (SecretOf(context.User) is { } secret)
            sessions.End(secret);
        await context.SignOutAsync();
    }

    private static void KeepKeysInTheStore(KeyManagementOptions keys, SessionStore sessions)
    {
        keys.XmlRepository = new StoredCookieKeys(sessions);
        keys.XmlEncryptor = new NullXmlEncryptor();
    }

    /// <summary>Whether the browser would keep a cookie that is marked Secure.</summary>
    private static bool IsSecure(HttpRequest request, PublicAddress address)
    {
        if (address.IsHttps || request.IsHttps)
            return true;

        // Over plain HTTP to loopback, Chromium and Firefox keep one, and Safari drops it.
        if (request.Host.Host is "localhost" or "127.0.0.1" or "[::1]")
        {
            var products = request.Headers.UserAgent.ToString().Split(' ').Select(part => part.Split('/')[0]);
            return products.Any(product => product is "Chrome" or "HeadlessChrome" or "Firefox");
        }

        // To any other host, browsers send this header only over TLS, so it reveals a proxy that ends TLS.
        return request.Headers.ContainsKey("Sec-Fetch-Site");
    }
}
