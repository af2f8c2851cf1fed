using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace TrialMonitor.Tests;

public class JourneyTests(Chromium chromium)
{
    [Fact]
    public async Task A_member_goes_from_subscribing_to_the_closed_report_and_a_sponsor_reaches_none_of_it()
    {
        var trial = new StagedTrial { Effect = 1.2 };
        using var mail = new MailCatcher();
        await using var service = await trial.ServeAsync(0, ("Smtp:Host", "127.0.0.1"), ("Smtp:Port", $"{mail.Port}"));
        await using var tab = await chromium.NewTab();
        var page = tab.Page;

        await tab.SignInAsync(service, Role.Dsmb);
        await tab.Shows("No look has been taken yet");
        Assert.DoesNotContain(tab.Requests.Append(page.Url), url => url.Contains("tm_"));
        Assert.All(await page.Context.CookiesAsync(), cookie =>
            Assert.True(cookie is { Secure: true, HttpOnly: true })
        );

        await tab.Follow("Subscriptions");
        await page.GetByLabel("Send to").FillAsync("chair@example.org");
        await page.GetByText("Only some alerts").ClickAsync();
        await page.GetByRole(AriaRole.Checkbox, new() { Name = "alert" }).CheckAsync();
        await tab.Press("Subscribe");
        await tab.Shows("You are subscribed");

        await tab.Follow("Overview");
        await tab.Shows("No look has been taken yet");
        await service.SendAsync(trial.Events()[..40]);
        await tab.Shows("at look 1");
        await service.SendAsync(trial.Events()[40..]);
        await tab.Shows("A threshold has been crossed");

        // The email is read later, when the member is signed out.
        var link = Regex.Match((await mail.WaitForAsync()).TextBody!, @"http://\S+").Value;
        await tab.Press("Sign out");
        await tab.Shows("Personal token");
        await page.GotoAsync(link);
        await page.GetByLabel("Personal token").FillAsync(service.Token(Role.Dsmb));
        await tab.Press("Sign in");
        await tab.Shows("more favourable in North than in South");
        Assert.Equal(link, page.Url);

        await page.GetByLabel("Comment").FillAsync("Meeting called.");
        await tab.Press("Acknowledge");
        await Expect(page.Locator("#acknowledgements")).ToContainTextAsync("Meeting called.");
        var download = await page.RunAndWaitForDownloadAsync(() => tab.Follow("Download the closed report"));
        Assert.Equal($"SAMPLE-1-closed-report-look-{service.FirstAlert().Look}.html", download.SuggestedFilename);
        Assert.Contains("A threshold has been crossed", await File.ReadAllTextAsync(await download.PathAsync()));
        Assert.Empty(tab.Faults);

        await tab.SignInAsync(service, Role.Sponsor);
        await tab.Shows("160 of 160");
        Assert.Equal(
            ["Skip to content", "TrialMonitor", "Download the open report"],
            await page.GetByRole(AriaRole.Link).AllInnerTextsAsync()
        );
        Assert.DoesNotMatch("(?i)north|placebo|alert|threshold|look", await page.InnerTextAsync("body"));
        foreach (
            var closed in new[] { link, download.Url, service.Address("/subscriptions"), service.Address("/looks") }
        )
            Assert.Equal(403, (await page.GotoAsync(closed))!.Status);
    }

    [Fact]
    public async Task An_update_keeps_typing_and_focus_and_a_revoked_token_clears_the_screen()
    {
        var trial = new StagedTrial();
        await using var service = await trial.ServeAsync(patients: 120);
        await using var tab = await chromium.NewTab();
        var page = tab.Page;
        var alert = $"/alerts/{service.FirstAlert().Id}";
        await tab.SignInAsync(service, Role.Dsmb);

        await page.GetByRole(AriaRole.Link, new() { Name = "Read the alert" }).FocusAsync();
        await service.SendAsync(trial.Events()[120..]);
        await tab.Shows("160 of 160");
        await Expect(page.Locator(":focus")).ToHaveTextAsync("Read the alert");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page).ToHaveURLAsync(service.Address(alert));

        await page.GetByLabel("Comment").FillAsync("Half a thou");
        await (await service.ReaderAsync(Role.Statistician)).Post(service.Path(alert), ("comment", "Data checked."));
        await tab.Shows("Data checked.");
        await page.Keyboard.TypeAsync("ght");
        await Expect(page.GetByLabel("Comment")).ToHaveValueAsync("Half a thought");

        service.Store.Tokens.Revoke(service.Store.Tokens.Authenticate(service.Token(Role.Dsmb))!, "test");
        await tab.Shows("Personal token");
    }

    [Fact]
    public async Task The_keyboard_alone_without_script_signs_in_and_acknowledges()
    {
        await using var service = await new StagedTrial().ServeAsync();
        await using var tab = await chromium.NewTab(script: false);
        var keys = tab.Page.Keyboard;
        await tab.Page.GotoAsync(service.Address());

        await TabTo("#token");
        await keys.TypeAsync(service.Token(Role.Dsmb) + "\n");
        await tab.Shows("A threshold has been crossed");
        await TabTo(".skip");
        await keys.PressAsync("Enter");
        await keys.PressAsync("Tab");
        await Expect(tab.Page.Locator(":focus")).ToHaveTextAsync("Read the alert");
        await keys.PressAsync("Enter");
        await tab.Shows("Nobody has acknowledged");
        await TabTo("#comment");
        await keys.TypeAsync("Seen.");
        await keys.PressAsync("Tab");
        await keys.PressAsync("Enter");
        await tab.Shows("Your acknowledgement is on record");

        async Task TabTo(string selector)
        {
            await Expect(tab.Page.Locator(selector)).ToBeAttachedAsync();
            for (var presses = 0; await tab.Page.Locator(selector + ":focus").CountAsync() == 0; presses++)
            {
                Assert.True(presses < 30, $"Tab never reached {selector}.");
                await keys.PressAsync("Tab");
            }
        }
    }
}
