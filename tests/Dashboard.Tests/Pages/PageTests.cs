using System.Net;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Time.Testing;

namespace TrialMonitor.Tests;

public class PageTests
{
    private static readonly StagedTrial Trial = new();

    [Fact]
    public async Task An_extra_look_and_closing_each_need_their_confirmation()
    {
        await using var service = await Trial.ServeAsync(patients: 30);
        var statistician = await service.ReaderAsync(Role.Statistician);

        Assert.Contains("Tick the box", (await statistician.Post(service.Path("/manage/look"))).Text);
        Assert.Contains(
            "stays open",
            (await statistician.Post(service.Path("/manage/close"), ("name", "SAMPLE"))).Text
        );
        await statistician.Post(service.Path("/manage/look"), ("understood", "yes"));
        await statistician.Post(service.Path("/manage/close"), ("name", Trial.Name));
        await service.CaughtUpAsync();

        Assert.Equal(
            [Trigger.Request, Trigger.Close],
            service.Store.Findings.All<Look>(service.Trial).Select(look => look.Read().Trigger)
        );
        Assert.Contains("No analysis could be tested", (await statistician.Get(service.Path())).Text);
        Assert.Equal(
            HttpStatusCode.Conflict,
            (await statistician.Post(service.Path("/manage/look"), ("understood", "yes"))).Status
        );
    }

    [Fact]
    public async Task A_token_is_shown_once_and_works_until_it_is_revoked()
    {
        await using var service = await Trial.ServeAsync(patients: 0);
        var statistician = await service.ReaderAsync(Role.Statistician);

        var issued = await statistician.Post(
            service.Path("/tokens"),
            ("name", "chair"),
            ("role", "dsmb"),
            ("days", "30")
        );

        var secret = Regex.Match(issued.Html, "tm_[0-9a-f]+").Value;
        var token = service.Store.Tokens.Authenticate(secret)!;
        Assert.Equal((Role.Dsmb, 30), (token.Role, Math.Round((token.ExpiresAt!.Value - token.CreatedAt).TotalDays)));
        Assert.DoesNotContain(secret, (await statistician.Get(service.Path("/tokens"))).Html);
        await statistician.Post(service.Path($"/tokens/{token.Id}/revoke"));
        Assert.Null(service.Store.Tokens.Authenticate(secret));
    }

    [Fact]
    public async Task A_refused_form_comes_back_with_its_reason_and_what_was_typed()
    {
        await using var service = await Trial.ServeAsync(patients: 0);
        var member = await service.ReaderAsync(Role.Dsmb);

        var shown = await member.Post(
            service.Path("/subscriptions"),
            ("channel", "email"),
            ("destination", "chair at home"),
            ("thresholds", "watch")
        );

        Assert.All(["must be one email address", "value=\"chair at home\"", "value=\"watch\" checked"], text =>
            Assert.Contains(text, shown.Text)
        );
    }

    [Fact]
    public async Task A_member_tests_and_ends_their_subscription_and_the_statistician_resends()
    {
        using var mail = new MailCatcher();
        await using var service = await Trial.ServeAsync(0, ("Smtp:Host", "127.0.0.1"), ("Smtp:Port", $"{mail.Port}"));
        var member = await service.ReaderAsync(Role.Dsmb);
        var statistician = await service.ReaderAsync(Role.Statistician);
        await member.Post(service.Path("/subscriptions"), ("channel", "email"), ("destination", "chair@example.org"));
        var subscriptions = await member.Get(service.Path("/subscriptions"));

        await member.Post(Action(subscriptions, "test"));
        await Eventually.True(async () =>
            (await statistician.Get(service.Path("/deliveries"))).Text.Contains("Delivered")
        );
        await statistician.Post(Action(await statistician.Get(service.Path("/deliveries")), "resend"));
        await Eventually.True(() => mail.Received.Count == 2);
        await member.Post(Action(subscriptions, "remove"));

        Assert.DoesNotContain("chair@example.org", (await member.Get(service.Path("/subscriptions"))).Text);

        static string Action(Shown page, string verb) =>
            Regex.Match(page.Html, $"action=\"([^\"]+/{verb})\"").Groups[1].Value;
    }

    [Fact]
    public async Task A_past_look_opens_as_it_stood_under_the_plan_of_its_day()
    {
        var trial = Trial with { Effect = 1.2 };
        await using var service = await trial.ServeAsync();
        service.WritePlan(trial.Yaml.Replace("alpha: 0.01", "alpha: 0.02") + "\namendment: A wider watch");
        await service.RestartAsync();
        await service.CaughtUpAsync();
        var statistician = await service.ReaderAsync(Role.Statistician);
        var crossing = service.FirstAlert().Look;

        Assert.DoesNotContain("A threshold has been crossed", await Page($"/looks/{crossing - 1}"));
        Assert.Contains($"{40 * (crossing - 1)} of 160", await Page($"/looks/{crossing - 1}"));
        Assert.Contains("A threshold has been crossed", await Page($"/looks/{crossing}"));
        Assert.Equal(
            ReportTests.Report(trial, new() { Look = crossing }),
            (await statistician.Get(service.Path($"/reports/closed?look={crossing}"))).Html
        );
        Assert.Contains("A wider watch", await Page("/plans"));
        Assert.Contains("under the earlier plan", await Page(trial.AnalysisPage()));
        Assert.Equal(
            1 + 4 * 2,
            (await Page("/reports/looks.csv")).Split("\r\n", StringSplitOptions.RemoveEmptyEntries).Length
        );
        Assert.Contains("no such look", await Page("/looks/5"));

        async Task<string> Page(string page) => (await statistician.Get(service.Path(page))).Text;
    }

    [Fact]
    public async Task A_webhook_shows_its_secret_once_and_its_failures_reach_the_overview()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        receiver.AnswerWith(500);
        await using var service = await Trial.ServeAsync();
        var statistician = await service.ReaderAsync(Role.Statistician);

        var added = await statistician.Post(
            service.Path("/subscriptions"),
            ("channel", "webhook"),
            ("destination", $"{receiver.Url}")
        );

        Assert.Contains("whsec_", added.Text);
        Assert.DoesNotContain("whsec_", (await statistician.Get(service.Path("/subscriptions"))).Text);
        await Eventually.True(async () =>
            (await statistician.Get(service.Path())).Text.Contains("not reached a subscriber")
        );
        Assert.DoesNotContain(
            "not reached a subscriber",
            (await (await service.ReaderAsync(Role.Dsmb)).Get(service.Path())).Text
        );
    }

    [Fact]
    public async Task An_alert_that_corrections_undo_links_to_the_news_and_its_look_stays_as_it_stood()
    {
        await using var service = await Trial.ServeAsync();
        await service.SendAsync(Trial.Corrections());
        var member = await service.ReaderAsync(Role.Dsmb);
        var alert = service.FirstAlert();

        Assert.Contains("No longer supported", (await member.Get(service.Path($"/alerts/{alert.Id}"))).Text);
        Assert.Contains("Corrected data no longer support", (await member.Get(service.Path())).Text);
        Assert.Contains("A threshold has been crossed", (await member.Get(service.Path("/looks/4"))).Text);
    }

    [Fact]
    public async Task The_overview_says_when_its_results_are_behind_the_journal()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var service = new TestService(Trial.Yaml) { TrialName = Trial.Name, Time = clock };
        await service.StartAsync();
        await service.CaughtUpAsync();
        var member = await service.ReaderAsync(Role.Dsmb);
        service.Store.Database.AtCommit = commit =>
        {
            if (commit.Transaction == "fold")
                throw new SqliteException("The disk is full.", 13);
        };

        service.Store.Journal.Append(service.Trial, JournalInput.Event(EventJson.Write(Trial.Events()[0]), "test"));
        Assert.DoesNotContain("do not yet include", (await member.Get(service.Path())).Text);
        clock.Advance(TimeSpan.FromMinutes(3));

        Assert.Matches(
            @"(?s)do not yet include\s+1 journal entry.*3 minutes ago",
            (await member.Get(service.Path())).Text
        );
    }

    [Fact]
    public async Task A_plan_of_many_analyses_is_paged_with_the_crossing_first()
    {
        await using var service = await (Trial with { IdleSubgroups = 59 }).ServeAsync();
        var member = await service.ReaderAsync(Role.Dsmb);

        var pages = await Task.WhenAll(
            Enumerable.Range(1, 3).Select(page => member.Get(service.Path($"?page={page}")))
        );

        var rows = pages
            .Select(page =>
                Regex
                    .Matches(page.Html, "data-label=\"Analysis\".*?>pain by (\\w+)")
                    .Select(row => row.Groups[1].Value)
                    .ToList()
            )
            .ToList();
        Assert.Equal([25, 25, 10], rows.Select(page => page.Count));
        Assert.Equal(("site", 60), (rows[0][0], rows.SelectMany(page => page).Distinct().Count()));
    }
}
