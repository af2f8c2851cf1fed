using System.IO.Pipelines;
using System.Text.RegularExpressions;
using TrialMonitor.Commands;
using TrialMonitor.Output;

namespace TrialMonitor.Tests;

public class DemoTests(Chromium chromium)
{
    [Fact]
    public async Task The_demo_shows_every_look_and_the_alert_and_then_exits()
    {
        var run = (await CommandRun.Of("demo", "--exit")).Succeeded();

        Assert.Equal(
            Enumerable.Range(1, 12).Select(look => $"{look}"),
            Regex.Matches(run.Out, @"(?m)^Look +(\d+) ").Select(look => look.Groups[1].Value)
        );
        Assert.Matches(@"Look  8 .*\nALERT \(alert, firing\) at look 8", run.Out);
        Assert.Equal("", run.Error);
    }

    [Fact]
    public Task The_demo_prints_a_link_that_signs_in_and_stops_cleanly() => WatchAsync(tab => tab.Shows("of 600"));

    /// <summary>Plays the cancer trial up to its alert, and saves the README's picture.</summary>
    [Fact(Explicit = true), Trait("Run", "OnRequest")]
    public Task Picture() => WatchAsync(SavePictureAsync, "--trial", "cancer");

    private static async Task SavePictureAsync(Tab tab)
    {
        await tab.Shows("A threshold has been crossed");
        var tiles = await tab.Page.Locator(".tiles").BoundingBoxAsync();
        await tab.Page.ScreenshotAsync(
            new()
            {
                Path = Repository.File("docs/dashboard.png"),
                FullPage = true,
                Clip = new() { Width = Chromium.Desktop, Height = tiles!.Y + tiles.Height },
            }
        );
    }

    private async Task WatchAsync(Func<Tab, Task> watch, params string[] options)
    {
        await using var tab = await chromium.NewTab();
        var pipe = new Pipe();
        using var stop = new CancellationTokenSource();
        using var printed = new StreamReader(pipe.Reader.AsStream());
        await using var output = new StreamWriter(pipe.Writer.AsStream()) { AutoFlush = true };
        var demo = Task.Run(() =>
            Cli.RunAsync(["demo", .. options], new Terminal(Stream.Null, output, TextWriter.Null), stop.Token)
        );
        try
        {
            var line = "";
            while (!line.StartsWith("http://127.0.0.1:", StringComparison.Ordinal))
                line = (await printed.ReadLineAsync().WaitAsync(Eventually.Limit))!.Trim();
            await tab.Page.GotoAsync(line, new() { WaitUntil = Microsoft.Playwright.WaitUntilState.Commit });
            await watch(tab);
        }
        finally
        {
            await stop.CancelAsync();
        }

        Assert.Equal(ExitCode.Done, await demo);
    }
}
