using System.Net;
using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using TrialMonitor.Alerts;

namespace TrialMonitor.Tests;

/// <summary>Everyday mistakes show on the overview, and the statistician puts them right from the pages.</summary>
public class MistakeTests
{
    private const string Green = "banner clear";
    private static readonly StagedTrial Trial = new();
    private static readonly StagedTrial Quiet = Trial with { Effect = 0 };

    [Fact]
    public async Task Looks_at_test_patients_end_the_green_banner_until_they_are_voided()
    {
        await using var service = await Quiet.ServeAsync();
        await service.SendAsync(Quiet.Events().Select(e => Retraction(e.Patient)));
        var statistician = await service.ReaderAsync(Role.Statistician);
        var member = await service.ReaderAsync(Role.Dsmb);

        var blind = await member.Get(service.Path());
        Assert.DoesNotContain(Green, blind.Html);
        Assert.Contains("could not raise an alert now", blind.Text);
        Assert.DoesNotContain("void them", blind.Text);
        Assert.Contains("void them", (await statistician.Get(service.Path())).Text);
        Assert.DoesNotContain("There has been no notice", (await statistician.Get(service.Path("/notices"))).Text);

        var voided = await statistician.Post(
            service.Path("/manage/void"),
            ("from", "1"),
            ("to", "4"),
            ("looks_reason", "Test patients <b>")
        );
        Assert.Equal(service.Path("/looks?done=looks_voided"), voided.Location);
        await service.SendAsync(
            Trial.Events()[..120].Select(e => e with { Id = "real-" + e.Id, Patient = "R" + e.Patient })
        );

        var overview = await Words("");
        Assert.Contains("A threshold has been crossed", overview);
        Assert.Contains("Looks 1 to 4 of pain are void. The statistician’s reason: Test patients <b>", overview);
        Assert.Equal(4, Regex.Count(await Words("/looks"), "Void Test patients <b>"));
        Assert.Contains("Notices to the board", await Words("/alerts"));
        Assert.Contains("This look is void", await Words("/looks/2"));
        Assert.Contains("This look is void", await Words("/reports/closed?look=2"));
        Assert.DoesNotContain("This look is void", await Words("/looks/5"));
        var lines = (await member.Get(service.Path("/reports/pairs.csv"))).Html.Split("\r\n")[1..^1];
        Assert.Equal(
            "true true true true false false false",
            string.Join(' ', lines.Select(line => line.Split(',')[^1]))
        );

        async Task<string> Words(string page) => Markup.Words((await member.Get(service.Path(page))).Html);
    }

    [Fact]
    public async Task A_closed_trial_is_not_green_and_its_close_can_be_voided_with_a_reason()
    {
        await using var service = await Quiet.ServeAsync(patients: 90);
        var statistician = await service.ReaderAsync(Role.Statistician);
        await statistician.Post(service.Path("/manage/close"), ("name", Trial.Name));

        var closed = await statistician.Get(service.Path());
        Assert.DoesNotContain(Green, closed.Html);
        Assert.Contains("could not raise an alert now", closed.Text);
        Assert.Equal(HttpStatusCode.BadRequest, (await statistician.Post(service.Path("/manage/reopen"))).Status);

        await statistician.Post(service.Path("/manage/reopen"), ("close_reason", "The wrong trial"));

        var reopened = await statistician.Get(service.Path());
        Assert.Contains(Green, reopened.Html);
        Assert.Contains("Look 2 (patient count)", reopened.Text);
        Assert.Contains("Look 3 of pain is void", reopened.Text);
    }

    [Fact]
    public async Task A_retraction_is_undone_and_a_mistyped_patient_comes_back_with_the_form()
    {
        await using var service = await Quiet.ServeAsync(patients: 30);
        await service.SendAsync([Retraction("P-3")]);
        var statistician = await service.ReaderAsync(Role.Statistician);
        Assert.Contains("29 of 160", (await statistician.Get(service.Path())).Text);

        var mistyped = await Restore("P-4");
        Assert.Equal(HttpStatusCode.BadRequest, mistyped.Status);
        Assert.All(["Nothing was undone", "value=\"P-4\"", ">Meant P-33<"], text =>
            Assert.Contains(text, mistyped.Text)
        );

        Assert.Equal(service.Path("/manage?done=restored"), (await Restore("P-3")).Location);
        Assert.Contains("30 of 160", (await statistician.Get(service.Path())).Text);

        Task<Shown> Restore(string patient) =>
            statistician.Post(service.Path("/manage/restore"), ("patient", patient), ("patient_reason", "Meant P-33"));
    }

    [Fact]
    public async Task A_feed_that_cannot_be_read_ends_the_green_banner_of_an_open_page()
    {
        await using var service = await Quiet.ServeAsync(80, ("Operator:CheckEvery", "01:00:00"));
        var member = await service.ReaderAsync(Role.Dsmb);
        var before = await member.Get(service.Path());
        Assert.Contains(Green, before.Html);

        var concerns = service.Host.Services.GetRequiredService<CurrentConcerns>();
        concerns.All = [new Concern(Trouble.KafkaUnreachable, null, "broker-7 is down")];

        var update = await member.Get(service.Path(), ("Page-Version", before.Version));
        Assert.Contains("has stopped reading its data feed", update.Text);
        Assert.All([Green, "broker-7"], text => Assert.DoesNotContain(text, update.Html));
    }

    [Fact]
    public async Task A_blinded_feed_gets_its_token_from_the_page_and_cannot_sign_in_with_it()
    {
        await using var service = await Trial.ServeAsync(0, ("PublicUrl", "http://127.0.0.1:1"));
        var statistician = await service.ReaderAsync(Role.Statistician);

        var issued = await statistician.Post(service.Path("/tokens"), ("name", "capture"), ("role", "outcomes"));

        var secret = Regex.Match(issued.Html, "tm_[0-9a-f]+").Value;
        Assert.Equal(Role.Outcomes, service.Store.Tokens.Authenticate(secret)!.Role);
        Assert.DoesNotContain("#token", issued.Html);
        Assert.Equal(HttpStatusCode.Forbidden, (await new Reader(() => service.Url).SignInAsync(secret)).Status);
    }

    private static TrialEvent Retraction(string patient) =>
        new("retract-" + patient, EventType.Retraction, patient) { Reason = "Entered in error" };
}
