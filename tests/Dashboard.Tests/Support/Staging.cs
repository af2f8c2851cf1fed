using System.Text;
using Microsoft.Playwright;
using TrialMonitor.Web;

namespace TrialMonitor.Tests;

/// <summary>Puts a <see cref="StagedTrial"/> in a real service, and people in front of it.</summary>
internal static class Staging
{
    /// <param name="patients">How many have arrived so far; by default all.</param>
    /// <param name="settings">Of the section TrialMonitor.</param>
    public static async Task<TestService> ServeAsync(
        this StagedTrial trial,
        int? patients = null,
        params (string Key, string Value)[] settings
    )
    {
        var service = new TestService(trial.Yaml) { TrialName = trial.Name };
        foreach (var (key, value) in settings)
            service[key] = value;
        await service.StartAsync();
        await (
            patients == 0 ? service.CaughtUpAsync() : service.SendAsync(trial.Events().Take(patients ?? trial.Patients))
        );
        return service;
    }

    public static Task SendAsync(this TestService service, IEnumerable<TrialEvent> events) =>
        service.SendAsync(events.Select(e => Encoding.UTF8.GetString(EventJson.Write(e))));

    public static string Path(this TestService service, string page = "") =>
        PageRequest.UrlOf(service.TrialName) + page;

    public static string Address(this TestService service, string page = "") =>
        service.Url.GetLeftPart(UriPartial.Authority) + service.Path(page);

    public static Alert FirstAlert(this TestService service) =>
        service.Store.Findings.All<Alert>(service.Trial).Select(alert => alert.Read()).First(alert => alert.Controlled);

    public static string AnalysisPage(this StagedTrial trial) =>
        $"/analysis?endpoint={Uri.EscapeDataString(trial.Endpoint)}&subgroup={Uri.EscapeDataString(trial.Subgroup)}"
        + $"&treatment={Uri.EscapeDataString(trial.Treatment)}";

    /// <summary>Every page that the statistician can open on a trial as it stands.</summary>
    public static List<string> Pages(this TestService service, StagedTrial trial)
    {
        List<string> pages =
        [
            "",
            "/looks",
            "/alerts",
            "/accrual",
            "/reports",
            "/subscriptions",
            "/notices",
            "/rejections",
            "/deliveries",
            "/audit",
            "/plans",
            "/tokens",
            "/manage",
        ];
        if (service.Store.Findings.Count<Look>(service.Trial) > 0)
            pages.AddRange([trial.AnalysisPage(), "/looks/1"]);
        if (service.Store.Findings.Count<Alert>(service.Trial) > 0)
            pages.Add($"/alerts/{service.FirstAlert().Id}");
        return pages;
    }

    public static async Task<Reader> ReaderAsync(this TestService service, Role role)
    {
        var reader = new Reader(() => service.Url);
        Assert.Equal("/", (await reader.SignInAsync(service.Token(role))).Location);
        return reader;
    }

    public static async Task SignInAsync(this Tab tab, TestService service, Role role)
    {
        await tab.Page.GotoAsync(
            SignInPages.Link(service.Url.AbsoluteUri, service.Token(role)),
            new() { WaitUntil = WaitUntilState.Commit }
        );

        // Playwright's WaitForURLAsync can miss a navigation that ends as it is called. An expectation polls.
        await Assertions.Expect(tab.Page.GetByRole(AriaRole.Button, new() { Name = "Sign out" })).ToBeVisibleAsync();
    }
}
