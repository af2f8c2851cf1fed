using System.Net;
using Microsoft.Extensions.Time.Testing;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

public class SessionTests(PostgresServer postgres)
{
    private static readonly StagedTrial Trial = new();

    [Fact]
    public async Task A_session_ends_with_its_token_or_after_eight_hours()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var service = new TestService(Trial.Yaml) { TrialName = Trial.Name, Time = clock };
        await service.StartAsync();
        await service.CaughtUpAsync();
        var (revoked, token) = await SignedIn(expiresAt: null);
        var (expiring, _) = await SignedIn(clock.GetUtcNow().AddHours(1));
        var (lasting, _) = await SignedIn(expiresAt: null);
        Assert.Equal((true, true, true), await AreIn());

        service.Store.Tokens.Revoke(token, "test");
        Assert.Equal((false, true, true), await AreIn());
        clock.Advance(TimeSpan.FromHours(1));
        Assert.Equal((false, false, true), await AreIn());
        clock.Advance(TimeSpan.FromHours(7));
        Assert.Equal((false, false, false), await AreIn());

        async Task<(Reader, Token)> SignedIn(DateTimeOffset? expiresAt)
        {
            var reader = new Reader(() => service.Url);
            var issued = service.Store.Tokens.Create(service.Trial, Role.Dsmb, "chair", expiresAt, "test");
            await reader.SignInAsync(issued.Secret);
            return (reader, issued.Token);
        }

        async Task<(bool, bool, bool)> AreIn() =>
            (await IsIn(revoked, service), await IsIn(expiring, service), await IsIn(lasting, service));
    }

    [Fact]
    public async Task A_session_survives_a_restart_and_no_copy_of_its_cookie_survives_signing_out()
    {
        await using var service = await Trial.ServeAsync(patients: 0);
        var member = await service.ReaderAsync(Role.Dsmb);
        var copy = new Reader(() => service.Url) { Cookies = new(member.Cookies) };

        await service.RestartAsync();
        Assert.True(await IsIn(copy, service));

        await member.Post("/sign-out");
        Assert.False(await IsIn(copy, service));
        Assert.DoesNotContain(service.Token(Role.Dsmb), service.Log);
    }

    [Fact]
    public async Task Replicas_that_start_together_honour_each_others_sessions_and_forms()
    {
        var database = ("Postgres", await postgres.NewDatabaseAsync());
        var replicas = await Task.WhenAll(
            Task.Run(() => Trial.ServeAsync(0, database)),
            Task.Run(() => Trial.ServeAsync(0, database))
        );
        await using TestService first = replicas[0];
        await using TestService second = replicas[1];
        var requests = 0;
        var balanced = new Reader(() => replicas[requests++ % 2].Url);

        Assert.Equal("/", (await balanced.SignInAsync(first.Token(Role.Dsmb))).Location);

        Assert.Equal((true, true), (await IsIn(balanced, first), await IsIn(balanced, first)));
        Assert.Single(new SessionStore(second.Store).CookieKeys());
        await balanced.Post("/sign-out");
        Assert.Equal((false, false), (await IsIn(balanced, first), await IsIn(balanced, first)));
    }

    [Fact]
    public async Task Signing_in_returns_to_the_page_asked_for_but_never_to_another_site()
    {
        await using var service = await Trial.ServeAsync(patients: 0);
        var reader = new Reader(() => service.Url);
        var token = service.Token(Role.Dsmb);

        var signIn = (await reader.Get(service.Path("/alerts/a?page=2"))).Location!;
        Assert.Equal(service.Path("/alerts/a?page=2"), (await reader.Post(signIn, ("token", token))).Location);

        foreach (
            var elsewhere in new[]
            {
                "https://example.org/",
                "//example.org",
                "/\\example.org",
                "/\t/example.org",
                "~/x",
                "/é",
            }
        )
            Assert.Equal("/", (await reader.SignInAsync(token, "?return=" + Uri.EscapeDataString(elsewhere))).Location);
    }

    [Fact]
    public async Task Failed_sign_ins_share_the_limit_of_the_api()
    {
        await using var service = await Trial.ServeAsync(0, ("MaxFailedAuthentications", "1"));
        var reader = new Reader(() => service.Url);
        Assert.Equal(HttpStatusCode.Unauthorized, (await reader.SignInAsync("tm_wrong")).Status);

        // Should the minute turn between the two requests, the next pair shows it.
        await Eventually.True(async () =>
        {
            await service.WithToken("tm_wrong").Get("accrual");
            return (await reader.SignInAsync("tm_wrong")).Status == HttpStatusCode.TooManyRequests;
        });
        Assert.Equal(HttpStatusCode.Forbidden, (await reader.SignInAsync(service.Token(Role.Ingest))).Status);
        Assert.Equal("/", (await reader.SignInAsync(service.Token(Role.Dsmb))).Location);
    }

    [Fact]
    public async Task Cookies_are_secure_wherever_a_browser_would_keep_them()
    {
        await using var service = await Trial.ServeAsync(patients: 0);

        Assert.True(await IsSecure(("User-Agent", "Mozilla/5.0 Firefox/140.0")));
        Assert.False(
            await IsSecure(("User-Agent", "Mozilla/5.0 Version/18.0 Safari/605.1.15"), ("Sec-Fetch-Site", "none"))
        );
        Assert.True(await IsSecure(("Host", "monitor.example.org"), ("Sec-Fetch-Site", "none")));
        Assert.False(await IsSecure(("Host", "monitor.example.org")));
        service["PublicUrl"] = "https://monitor.example.org";
        await service.RestartAsync();
        Assert.True(await IsSecure());

        async Task<bool> IsSecure(params (string, string)[] headers) =>
            (await new Reader(() => service.Url).Get("/sign-in", headers))
                .Headers.GetValues("Set-Cookie")
                .Single()
                .Contains("; secure");
    }

    private static async Task<bool> IsIn(Reader reader, TestService service) =>
        (await reader.Get(service.Path())).Status == HttpStatusCode.OK;
}
