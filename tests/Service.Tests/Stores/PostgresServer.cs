using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Npgsql;

[assembly: AssemblyFixture(typeof(TrialMonitor.Tests.PostgresServer))]

namespace TrialMonitor.Tests;

/// <summary>
/// A real PostgreSQL on loopback, started on first use. Tests share one by taking it in their constructor, each with
/// a database of its own. A test that stops the server makes its own.
/// </summary>
public sealed class PostgresServer : IAsyncDisposable
{
    private static readonly string[] Needed = ["initdb", "pg_ctl", "pg_basebackup"];
    private static readonly string? Programs = FindPrograms();
    private readonly Lazy<Task> created;
    private readonly string folder = Path.Combine(Path.GetTempPath(), $"trialmonitor-postgres-{Guid.NewGuid():N}");
    private int port;
    private int databases;

    public PostgresServer() => created = new Lazy<Task>(CreateAsync);

    /// <returns>The connection string of a new, empty database.</returns>
    public async Task<string> NewDatabaseAsync()
    {
        Prerequisite.Require(Programs is not null, "PostgreSQL's initdb, pg_ctl and pg_basebackup are not installed.");
        await created.Value;
        var name = $"test_{Interlocked.Increment(ref databases)}";
        await using var source = NpgsqlDataSource.Create(ConnectionTo("postgres"));
        await using var create = source.CreateCommand($"CREATE DATABASE {name}");
        await create.ExecuteNonQueryAsync();
        return ConnectionTo(name);
    }

    public Task StartAsync() =>
        RunAsync(
            "pg_ctl",
            "start",
            "--wait",
            "--timeout=120",
            "-D",
            folder,
            "-l",
            Path.Combine(folder, "server.log"),
            "-o",
            $"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= "
                + "-c max_connections=300 -c shared_buffers=32MB"
        );

    /// <summary>Stops it as a crash would, so that it has to recover.</summary>
    public Task StopAsync() => RunAsync("pg_ctl", "stop", "--wait", "--mode=immediate", "-D", folder);

    /// <summary>A standby that has all that this server has now, and gets nothing more.</summary>
    public async Task<PostgresServer> CutOffStandbyAsync()
    {
        var standby = new PostgresServer { port = port };
        string[] source = ["--host=127.0.0.1", $"--port={port}", "--username=postgres"];
        await RunAsync("pg_basebackup", [.. source, "-D", standby.folder, "--checkpoint=fast", "--no-sync"]);
        await File.WriteAllTextAsync(Path.Combine(standby.folder, "standby.signal"), "");
        return standby;
    }

    /// <summary>Starts a standby at the address of its primary, which must have stopped, and promotes it.</summary>
    public async Task TakeOverAsync()
    {
        await StartAsync();
        await RunAsync("pg_ctl", "promote", "--wait", "--timeout=120", "-D", folder);
    }

    public async ValueTask DisposeAsync()
    {
        if (File.Exists(Path.Combine(folder, "postmaster.pid")))
            await StopAsync();
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
    }

    private string ConnectionTo(string database) =>
        $"Host=127.0.0.1;Port={port};Username=postgres;Database={database};GSS Encryption Mode=Disable;Timeout=60";

    private async Task CreateAsync()
    {
        await RunAsync(
            "initdb",
            "-D",
            folder,
            "--username=postgres",
            "--auth=trust",
            "--encoding=UTF8",
            "--no-locale",
            "--no-sync"
        );
        using (var free = new TcpListener(IPAddress.Loopback, 0))
        {
            free.Start();
            port = ((IPEndPoint)free.LocalEndpoint).Port;
        }

        await StartAsync();
    }

    private static async Task RunAsync(string program, params string[] arguments)
    {
        // PostgreSQL refuses to run as root.
        var start = new ProcessStartInfo(Path.Combine(Programs!, program), arguments)
        {
            UserName = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? "postgres" : "",
            WorkingDirectory = Path.GetTempPath(),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var output = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{program} failed: {string.Concat(output)}");
    }

    private static string? FindPrograms()
    {
        const string Debian = "/usr/lib/postgresql";
        var versions = Directory.Exists(Debian)
            ? Directory.GetDirectories(Debian).OrderDescending().Select(version => Path.Combine(version, "bin"))
            : [];
        return (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Concat(versions)
            .FirstOrDefault(programs => Needed.All(program => File.Exists(Path.Combine(programs, program))));
    }
}
