using System.Collections.Concurrent;
using Microsoft.Playwright;
using TrialMonitor.Tests;

[assembly: AssemblyFixture(typeof(Chromium))]

namespace TrialMonitor.Tests;

/// <summary>
/// One headless browser for all the tests: the one that TRIALMONITOR_CHROMIUM names, or else the first on the PATH.
/// </summary>
public sealed class Chromium : IAsyncDisposable
{
    public const int Desktop = 1280;
    public const int Phone = 360;

    /// <summary>Generous, because a busy machine is no failure.</summary>
    private const float PatienceMilliseconds = 120_000;

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private static readonly string? Program = Environment.GetEnvironmentVariable("TRIALMONITOR_CHROMIUM")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(_ => Names, Path.Combine)
            .FirstOrDefault(File.Exists);

    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> launched = new(Launch);

    /// <summary>A tab with cookies of its own.</summary>
    internal async Task<Tab> NewTab(int width = Desktop, bool script = true)
    {
        Prerequisite.Require(
            Program is not null,
            "No chromium on the PATH. Install it, or set TRIALMONITOR_CHROMIUM to its program."
        );
        var context = await (await launched.Value).Browser.NewContextAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = 800 },
                JavaScriptEnabled = script,
            }
        );
        context.SetDefaultTimeout(PatienceMilliseconds);
        return new Tab(await context.NewPageAsync());
    }

    public async ValueTask DisposeAsync()
    {
        if (!launched.IsValueCreated)
            return;
        var (driver, browser) = await launched.Value;
        await browser.DisposeAsync();
        driver.Dispose();
    }

    private static async Task<(IPlaywright, IBrowser)> Launch()
    {
        Assertions.SetDefaultExpectTimeout(PatienceMilliseconds);
        var driver = await Playwright.CreateAsync();
        return (
            driver,
            await driver.Chromium.LaunchAsync(
                new()
                {
                    ExecutablePath = Program,
                    Args =
                    [
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
                    ],
                }
            )
        );
    }
}

/// <summary>A page, with a record of what no page of ours should cause.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public Tab(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => Faults.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy", StringComparison.Ordinal))
                Faults.Enqueue(message.Text);
        };
        page.Request += (_, request) =>
        {
            Requests.Enqueue(request.Url);
            if (!new Uri(request.Url).IsLoopback)
                Faults.Enqueue("A request for " + request.Url);
        };
    }

    public IPage Page { get; }

    /// <summary>Script errors, breaches of the content security policy, and requests to other hosts.</summary>
    public ConcurrentQueue<string> Faults { get; } = [];

    public ConcurrentQueue<string> Requests { get; } = [];

    public Task Shows(string text) => Assertions.Expect(Page.Locator("main")).ToContainTextAsync(text);

    public Task Press(string button) =>
        Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).First.ClickAsync();

    public Task Follow(string link) =>
        Page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();

    /// <summary>Text that leaves the screen or its card, or that lies on other text.</summary>
    public Task<string[]> LayoutFaults() =>
        Page.EvaluateAsync<string[]>(
            """
            () => {
              const boxes = [], faults = [], walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
              if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
              while (walker.nextNode()) {
                const node = walker.currentNode, text = node.data.trim().slice(0, 40), range = document.createRange();
                const parent = node.parentElement;
                if (!text || !parent.checkVisibility() || parent.closest(".skip, .spoken")) continue;
                range.selectNodeContents(node);
                const frame = (parent.closest(".card, .tile, .banner") ?? document.body).getBoundingClientRect();
                for (const box of range.getClientRects()) {
                  if (box.left < frame.left - 1 || box.right > frame.right + 1)
                    faults.push(`"${text}" leaves its frame`);
                  boxes.push({ box, text, node });
                }
              }
              boxes.sort((a, b) => a.box.top - b.box.top).forEach((a, i) => {
                for (let j = i + 1; j < boxes.length && boxes[j].box.top < a.box.bottom - 4; j++) {
                  const b = boxes[j];
                  if (a.node !== b.node && Math.min(a.box.right, b.box.right) - Math.max(a.box.left, b.box.left) > 1)
                    faults.push(`"${a.text}" lies on "${b.text}"`);
                }
              });
              return faults;
            }
            """
        );

    /// <summary>As <see cref="LayoutFaults"/>, in the style of print and at the width of text on A4 paper.</summary>
    public async Task<string[]> PrintFaults()
    {
        await Page.SetViewportSizeAsync(688, 800);
        await Page.EmulateMediaAsync(new() { Media = Media.Print });
        var faults = await LayoutFaults();
        await Page.EmulateMediaAsync(new() { Media = Media.Null });
        return faults;
    }

    public ValueTask DisposeAsync() => Page.Context.DisposeAsync();
}
