using System.Diagnostics;
using System.Text.Json;
using Deque.AxeCore.Playwright;

namespace TrialMonitor.Tests;

public class AppearanceTests(Chromium chromium)
{
    private const string HostileText = $"{StagedTrial.Formula} {StagedTrial.Markup} {StagedTrial.TwoLines}";

    /// <summary>Elements that the hostile texts would make, were they taken for markup.</summary>
    private const string Injected = "img, b, i, u, body script";

    private static readonly Dictionary<string, StagedTrial> Scenes = new()
    {
        ["no-data"] = new() { Patients = 0 },
        ["2-strata"] = new() { Effect = 1.2 },
        ["12-strata-200-looks"] = StagedTrial.Large,
        ["60-analyses"] = new() { IdleSubgroups = 59, Scale = "ratio" },
        ["hazard-2-strata"] = new()
        {
            Scale = "hazard",
            Patients = 400,
            LookEvery = 50,
        },
        ["hazard-12-strata"] = StagedTrial.Large with { Scale = "hazard", LookEvery = 200, Effect = 5 },
        ["ordinal-2-strata"] = new()
        {
            Scale = "odds",
            Values = 7,
            Effect = 1.2,
            Patients = 240,
        },
        ["ordinal-12-strata"] = StagedTrial.Large with { Scale = "odds", Values = 7, LookEvery = 300 },
        ["binary-2-strata"] = new()
        {
            Values = 2,
            Effect = 1.5,
            Patients = 240,
            MorePlan = "statistic: weighted",
        },
        ["binary-12-strata"] = StagedTrial.Large with { Scale = "risk", Values = 2, LookEvery = 300, Effect = 4 },
        ["hostile"] = StagedTrial.Hostile,
    };

    public static TheoryData<string> SceneNames => [.. Scenes.Keys];

    [Fact]
    public async Task Hostile_text_stays_text_on_pages_that_are_accessible_and_fit_a_phone()
    {
        var trial = StagedTrial.Hostile;
        using var mail = new MailCatcher();
        await using var service = await StageAsync(trial, mail);
        await using var tab = await chromium.NewTab(Chromium.Phone);
        await tab.SignInAsync(service, Role.Statistician);
        var text = new Dictionary<string, string>();

        foreach (var page in service.Pages(trial))
        {
            Assert.Equal(200, (await tab.Page.GotoAsync(service.Address(page)))!.Status);
            await AssertSoundAsync(tab, page);
            text[page] = (await tab.Page.TextContentAsync("main"))!;
        }

        Assert.All([.. trial.Strata, trial.Treatment, trial.Control, trial.Threshold], (string label) =>
            Assert.Contains(label, text[trial.AnalysisPage()])
        );
        Assert.All([$"/alerts/{service.FirstAlert().Id}", "/audit"], page => Assert.Contains(HostileText, text[page]));
        Assert.Contains(StagedTrial.Markup, text["/rejections"]);
        var email = await mail.WaitForAsync();
        Assert.Null(email.HtmlBody);
        Assert.Contains(trial.Treatment, email.TextBody);

        await tab.Page.GotoAsync("about:blank");
        await tab.Page.SetContentAsync(ReportTests.Report(trial, new()));
        await AssertSoundAsync(tab, "the closed report");
    }

    [Theory]
    [InlineData("hazard", null)]
    [InlineData("odds", 7)]
    [InlineData("risk", 2)]
    [InlineData("ratio", null)]
    public async Task Each_kind_of_outcome_has_a_sound_report(string scale, int? values)
    {
        var trial = StagedTrial.Hostile with { Scale = scale, Values = values, Effect = 1 };
        await using var tab = await chromium.NewTab(Chromium.Phone);

        await tab.Page.SetContentAsync(trial.Fold().Report());

        await tab.Shows("Outcomes in each arm and subgroup");
        await AssertSoundAsync(tab, "the closed report");
        await tab.Page.SetViewportSizeAsync(Chromium.Desktop, 800);
        Assert.Empty(await tab.LayoutFaults());
        Assert.Empty(await tab.PrintFaults());
    }

    [Fact]
    public async Task The_layout_check_finds_text_that_overlaps_or_overflows()
    {
        await using var tab = await chromium.NewTab(Chromium.Phone);
        await tab.Page.SetContentAsync(
            """<p>under</p><p style="margin-top: -32px">over</p><p style="margin-left: 400px">outside</p>"""
        );

        Assert.Equal(
            ["the page scrolls sideways", "\"outside\" leaves its frame", "\"under\" lies on \"over\""],
            await tab.LayoutFaults()
        );
    }

    /// <summary>
    /// Saves every page at two widths, and the reports as PDF, for a person to look at. It needs poppler's pdftotext.
    /// </summary>
    [Theory(Explicit = true), Trait("Run", "OnRequest")]
    [MemberData(nameof(SceneNames))]
    public async Task Screenshots(string scene)
    {
        var trial = Scenes[scene];
        var folder = Directory.CreateDirectory(Repository.File($"artifacts/screenshots/{scene}")).FullName;
        using var mail = new MailCatcher();
        await using var service = await StageAsync(trial, mail);
        await using var tab = await chromium.NewTab();
        var faults = new List<string>();

        await tab.Page.GotoAsync(service.Address());
        await Capture("sign-in");
        await tab.SignInAsync(service, Role.Sponsor);
        await Capture("sponsor");
        await tab.Page.GotoAsync(service.Address("/alerts"));
        await Capture("refusal");
        await tab.SignInAsync(service, Role.Statistician);
        foreach (var page in service.Pages(trial))
        {
            await tab.Page.GotoAsync(service.Address(page));
            await Capture(page == "" ? "overview" : page[1..].Split('?', '_')[0].Replace('/', '-'));
        }

        await tab.Page.GotoAsync(service.Address("/tokens"));
        await tab.Page.GetByLabel("Holder").FillAsync("chair");
        await tab.Press("Issue the token");
        await tab.Shows("tm_");
        await Capture("new-token");
        await tab.Page.GotoAsync(service.Address("/subscriptions"));
        await tab.Page.GetByLabel("Channel").SelectOptionAsync("webhook");
        await tab.Page.GetByLabel("Send to").FillAsync(service.Address("/hook"));
        await tab.Press("Subscribe");
        await tab.Shows("whsec_");
        await Capture("new-webhook");

        foreach (var kind in new[] { "closed", "open" })
        {
            await tab.Page.GotoAsync("about:blank");
            await tab.Page.SetContentAsync(
                (await (await service.ReaderAsync(Role.Dsmb)).Get(service.Path($"/reports/{kind}"))).Html
            );
            await Capture($"{kind}-report");
            await tab.Page.PdfAsync(new() { Path = Path.Combine(folder, $"{kind}-report.pdf"), Format = "A4" });
            faults.AddRange((await tab.PrintFaults()).Select(fault => $"{kind} report in print: {fault}"));
        }

        using var pdfToText = Process.Start(
            new ProcessStartInfo("pdftotext", [Path.Combine(folder, "closed-report.pdf"), "-"])
            {
                RedirectStandardOutput = true,
            }
        )!;
        var printed = (await pdfToText.StandardOutput.ReadToEndAsync()).TrimEnd('\f').Split('\f');
        Assert.Contains("the monitor now", printed[0]);
        Assert.All(printed, sheet => Assert.Contains("CONFIDENTIAL", sheet.Replace(" ", "")));
        Assert.True(faults.Count + tab.Faults.Count == 0, string.Join('\n', faults.Concat(tab.Faults)));

        async Task Capture(string name)
        {
            foreach (var width in new[] { Chromium.Desktop, Chromium.Phone })
            {
                await tab.Page.SetViewportSizeAsync(width, 500);
                var length = Math.Min(
                    12_000,
                    await tab.Page.EvaluateAsync<int>("document.documentElement.scrollHeight")
                );
                await tab.Page.ScreenshotAsync(
                    new()
                    {
                        Path = Path.Combine(folder, $"{name}-{width}.png"),
                        FullPage = true,
                        Clip = new() { Width = width, Height = length },
                    }
                );
                faults.AddRange((await tab.LayoutFaults()).Select(fault => $"{name} at {width}: {fault}"));
            }
        }
    }

    private static async Task AssertSoundAsync(Tab tab, string page)
    {
        var violations = (await tab.Page.RunAxe()).Violations.Select(violation =>
            $"{violation.Id}: {violation.Nodes[0].Html}"
        );
        string[] faults =
        [
            .. violations,
            .. await tab.LayoutFaults(),
            .. await tab.Page.Locator(Injected).AllInnerTextsAsync(),
            .. tab.Faults,
        ];
        Assert.True(faults.Length == 0, $"{page}: {string.Join('\n', faults)}");
    }

    /// <summary>
    /// A trial with something on every page: a subscription, deliveries, a rejected event and an acknowledgement.
    /// </summary>
    private static async Task<TestService> StageAsync(StagedTrial trial, MailCatcher mail)
    {
        var service = await trial.ServeAsync(0, ("Smtp:Host", "127.0.0.1"), ("Smtp:Port", $"{mail.Port}"));
        if (trial.Patients == 0)
            return service;
        var member = await service.ReaderAsync(Role.Dsmb);
        await member.Post(
            service.Path("/subscriptions"),
            ("destination", "chair@example.org"),
            ("thresholds", trial.Threshold),
            ("include_results", "yes")
        );
        await service.SendAsync(trial.Events());
        await service.SendAsync([JsonSerializer.Serialize(new { id = "stray", type = "unknown" }), StagedTrial.Markup]);
        var comment = ReferenceEquals(trial, StagedTrial.Hostile)
            ? HostileText
            : "Meeting called for Thursday.\nPlease check the site’s data first.";
        await member.Post(service.Path($"/alerts/{service.FirstAlert().Id}"), ("comment", comment));
        return service;
    }
}
