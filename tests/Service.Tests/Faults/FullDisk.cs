using System.Diagnostics;

namespace TrialMonitor.Tests;

/// <summary>
/// Runs a service out of disk. Where mounting is permitted, its data folder is a small tmpfs that gets filled.
/// Elsewhere a file-size limit on its process makes the same writes fail.
/// </summary>
internal sealed class FullDisk : IDisposable
{
    private readonly ServiceProcess service;
    private readonly bool mounted;

    /// <summary>Call it before the service starts.</summary>
    public FullDisk(ServiceProcess service)
    {
        Prerequisite.Require(OperatingSystem.IsLinux(), "Filling a disk needs Linux.");
        this.service = service;
        Directory.CreateDirectory(service.Folder.File("disk"));
        mounted =
            Environment.IsPrivilegedProcess
            && Run("mount", "-t", "tmpfs", "-o", "size=64m", "tmpfs", service.Folder.File("disk"));
        service["Data"] = service.Folder.File("disk/data");
        service.Launcher = ["sh", "-c", "trap '' XFSZ; exec \"$@\"", "sh"];
    }

    public string Method => mounted ? "a full tmpfs" : "a file-size limit";

    private string Ballast => service.Folder.File("disk/ballast");

    public void Fill() =>
        Assert.True(
            mounted ? !Run("dd", "if=/dev/zero", $"of={Ballast}", "bs=4k", "count=20000") : LimitFiles("65536")
        );

    public void Free() => Assert.True(mounted ? Run("rm", Ballast) : LimitFiles("unlimited"));

    public void Dispose()
    {
        if (mounted)
            Run("umount", "--lazy", service.Folder.File("disk"));
    }

    private bool LimitFiles(string bytes) => Run("prlimit", $"--pid={service.Id}", $"--fsize={bytes}:");

    private static bool Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardError = true })!;
        process.StandardError.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0;
    }
}
