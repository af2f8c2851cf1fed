using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>
/// <c>trialmonitor run</c> as a child process, on a loopback port. Its settings reach it through the environment.
/// </summary>
internal sealed partial class ServiceProcess(params string[] plans) : ServiceUnderTest(plans)
{
    private readonly ConcurrentQueue<string> log = new();
    private Process? process;
    private Store? store;
    private Uri? url;

    public Dictionary<string, string> Environment { get; } = [];

    /// <summary>
    /// A command that runs the service's own, such as one that sets a limit first. It must end by executing its
    /// arguments.
    /// </summary>
    public string[] Launcher { get; set; } = [];

    public override Uri Url => url ?? throw new InvalidOperationException("The service is not listening.");
    public override string Log => string.Join('\n', log);

    /// <summary>This process's own connection to the service's store.</summary>
    public override Store Store =>
        store ??= Store.Open(
            this["Postgres"] is { } postgres
                ? StoreLocation.InPostgres(postgres)
                : StoreLocation.InFolder(this["Data"]!),
            StoreUse.CreateIfAbsent,
            TimeProvider.System
        );

    public int Id => Process.Id;

    private Process Process => process ?? throw new InvalidOperationException("The service was not started.");

    /// <summary>Starts it, and waits until it listens.</summary>
    public async Task StartAsync()
    {
        Launch();
        await Eventually.True(() => url is not null || Process.HasExited);
        if (url is null)
            Assert.Fail($"The service exited with {await ExitAsync()}:\n{Log}");
    }

    public void Launch()
    {
        string[] command = [.. Launcher, "dotnet", Path.Combine(AppContext.BaseDirectory, "trialmonitor.dll"), "run"];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardError = true,
            WorkingDirectory = Folder.Path,
        };
        foreach (var (key, value) in Settings)
            start.Environment[key.Replace(":", "__")] = value;
        foreach (var (key, value) in Environment)
            start.Environment[key] = value;

        process?.Dispose();
        url = null;
        process = Process.Start(start)!;
        process.ErrorDataReceived += (_, line) => Read(line.Data);
        process.BeginErrorReadLine();
    }

    /// <param name="signal">A name such as TERM, STOP or CONT.</param>
    public async Task SignalAsync(string signal)
    {
        Prerequisite.Require(!OperatingSystem.IsWindows(), "Windows has no signals.");
        using var kill = Process.Start(
            "sh",
            ["-c", "kill -s \"$0\" \"$1\"", signal, Id.ToString(CultureInfo.InvariantCulture)]
        );
        await kill.WaitForExitAsync();
    }

    /// <summary>As <c>kill -9</c>.</summary>
    public Task KillAsync()
    {
        Process.Kill();
        return ExitAsync();
    }

    /// <returns>Its exit code, once it has ended.</returns>
    public async Task<int> ExitAsync()
    {
        await Process.WaitForExitAsync().WaitAsync(Eventually.Limit);
        return Process.ExitCode;
    }

    public override async ValueTask DisposeAsync()
    {
        if (process is not null)
            await KillAsync();
        process?.Dispose();
        store?.Dispose();
        Folder.Dispose();
    }

    private void Read(string? line)
    {
        if (line is null)
            return;
        log.Enqueue(line);
        if (Listening().Match(line) is { Success: true } match)
            url ??= new Uri(match.Groups[1].Value);
    }

    [GeneratedRegex(@"Listening on \W*(http://[\w.]+:\d+)")]
    private static partial Regex Listening();
}
