using System.Net;

namespace TrialMonitor.Tests;

public class OpenIdTests(Chromium chromium)
{
    private static readonly StagedTrial Trial = new();

    [Fact]
    public async Task Claims_from_the_issuer_decide_the_trial_and_the_role()
    {
        await using var issuer = await Issuer.StartAsync();
        await using var service = await Trial.ServeAsync(null, Settings(issuer.Url));
        await using var tab = await chromium.NewTab();
        var alert = service.Address($"/alerts/{service.FirstAlert().Id}");

        await SignIn(["staff", "board"], sees: "more favourable in North");
        Assert.Equal(alert, tab.Page.Url);
        Assert.Contains(service.Store.Audit.All(service.Trial), entry =>
            entry is { Action: "read", Actor: "chair@example.org (dsmb, subject u-17)" }
        );
        Assert.Equal(403, (await tab.Page.GotoAsync(service.Address("/tokens")))!.Status);

        await SignIn(["board", "company"], sees: "not open to your role, sponsor");
        await SignIn(["staff"], sees: "gives you no role");
        issuer.Audience = "another-client";
        await SignIn(["board"], sees: "did not succeed");
        Assert.Empty(tab.Faults);

        async Task SignIn(string[] groups, string sees)
        {
            issuer.Groups = groups;
            await tab.Page.Context.ClearCookiesAsync();
            await tab.Page.GotoAsync(alert);
            await tab.Follow("Sign in through your organisation");
            await tab.Shows(sees);
        }
    }

    [Fact]
    public async Task Someone_on_two_boards_chooses_a_trial()
    {
        await using var issuer = await Issuer.StartAsync();
        await using var service = await Trial.ServeAsync(
            null,
            [
                .. Settings(issuer.Url),
                ("OpenId:Grants:2:Value", "board"),
                ("OpenId:Grants:2:Trial", "OTHER-2"),
                ("OpenId:Grants:2:Role", "dsmb"),
            ]
        );
        await using var tab = await chromium.NewTab(Chromium.Phone);
        issuer.Groups = ["board"];

        await tab.Page.GotoAsync(service.Url.ToString());
        await tab.Follow("Sign in through your organisation");
        await tab.Shows("OTHER-2");
        Assert.Empty(await tab.LayoutFaults());
        await tab.Follow(Trial.Name);
        await tab.Shows("Does the effect differ");
    }

    [Fact]
    public async Task An_issuer_that_cannot_be_read_leaves_a_way_back()
    {
        await using var issuer = await Issuer.StartAsync();
        await using var service = await Trial.ServeAsync(0, Settings(issuer.Url + "/mistyped"));

        Assert.Equal(
            "/sign-in?problem=provider",
            (await new Reader(() => service.Url).Get("/sign-in/openid")).Location
        );
    }

    [Theory]
    [InlineData("client_secret_basic", false, 0)]
    [InlineData("client_secret_basic", true, 0)]
    [InlineData("client_secret_basic client_secret_post", false, 1)]
    [InlineData(null, false, 1)]
    public async Task An_issuer_may_take_the_secret_only_in_the_header(string? offers, bool pushed, int refusals)
    {
        await using var issuer = await Issuer.StartAsync();
        issuer.Groups = ["board"];
        issuer.Offers = offers?.Split(' ');
        issuer.Takes = "client_secret_basic";
        issuer.TakesPushedRequests = pushed;
        await using var service = await Trial.ServeAsync(0, Settings(issuer.Url));

        var shown = await new Reader(() => service.Url).Follow("/sign-in/openid");

        Assert.Contains("chair@example.org · board member", shown.Text);
        Assert.Equal(refusals, issuer.Refusals);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_sign_in_that_the_issuer_refuses_is_a_page_and_the_log_has_the_cause(bool pushed)
    {
        await using var issuer = await Issuer.StartAsync();
        issuer.Takes = "private_key_jwt";
        issuer.TakesPushedRequests = pushed;
        await using var service = await Trial.ServeAsync(0, Settings(issuer.Url));

        var shown = await new Reader(() => service.Url).Follow("/sign-in/openid");

        Assert.Contains("sign-in did not succeed", shown.Text);
        Assert.Contains("invalid_client", service.Log);
        Assert.DoesNotContain(Issuer.ClientSecret, service.Log);
    }

    [Fact]
    public async Task Refused_sign_ins_past_the_limit_are_still_a_page()
    {
        await using var issuer = await Issuer.StartAsync();
        await using var service = await Trial.ServeAsync(
            0,
            [.. Settings(issuer.Url), ("MaxFailedAuthentications", "1")]
        );
        var reader = new Reader(() => service.Url);

        await Eventually.True(async () =>
        {
            var shown = await reader.Follow("/sign-in/openid");
            Assert.StartsWith("<!DOCTYPE html>", shown.Html);
            return shown.Status == HttpStatusCode.TooManyRequests;
        });
    }

    [Theory]
    [InlineData("Authority", "http://example.org", "https address")]
    [InlineData("Grants:0:Role", "ingest", "Grants:0")]
    [InlineData("Grants:0:Role", "chair", "Grants:0:Role")]
    [InlineData("ClientSecrt", "x", "ClientSecrt")]
    public void A_mistake_in_the_settings_is_named(string key, string value, string named)
    {
        var settings = Settings("https://example.org")
            .ToDictionary(setting => $"TrialMonitor:{setting.Key}", string? (setting) => setting.Value);
        settings[$"TrialMonitor:OpenId:{key}"] = value;

        var error = Assert.Throws<UnusableInputException>(() =>
            Web.OpenIdSettings.From(Hosting.ServiceConfiguration.Load(settings))
        );

        Assert.Contains(named, error.Message);
    }

    private static (string Key, string Value)[] Settings(string authority) =>
        [
            ("OpenId:Authority", authority),
            ("OpenId:ClientId", Issuer.ClientId),
            ("OpenId:ClientSecret", Issuer.ClientSecret),
            ("OpenId:Grants:0:Value", "board"),
            ("OpenId:Grants:0:Trial", Trial.Name),
            ("OpenId:Grants:0:Role", "dsmb"),
            ("OpenId:Grants:1:Value", "company"),
            ("OpenId:Grants:1:Trial", Trial.Name),
            ("OpenId:Grants:1:Role", "sponsor"),
        ];
}
