using System.ComponentModel;
using System.Diagnostics;

namespace TrialMonitor.Benchmarks;

/// <summary>A process that is being timed. Disposing ends it.</summary>
internal sealed class Child : IDisposable
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> errors;

    public Child(string[] command)
    {
        try
        {
            var start = new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            process = Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new MeasurementException(error.Message);
        }
        output = process.StandardOutput.ReadToEndAsync();
        errors = process.StandardError.ReadToEndAsync();
    }

    public TimeSpan Elapsed => clock.Elapsed;

    public static Finished Run(string[] command)
    {
        using var child = new Child(command);
        var peak = 0L;
        while (!child.process.WaitForExit(20))
            peak = Math.Max(peak, child.PeakBytes());
        return child.process.ExitCode == 0
            ? new Finished(child.Elapsed, peak, child.output.Result)
            : throw child.Failure();
    }

    /// <summary>The middle of three runs, by time.</summary>
    public static Finished Median(string[] command) =>
        Enumerable.Range(0, 3).Select(_ => Run(command)).OrderBy(run => run.Time).ElementAt(1);

    public void WaitUntil(Func<bool> condition)
    {
        while (!condition())
        {
            if (process.WaitForExit(10))
                throw Failure();
            if (Elapsed > TimeSpan.FromMinutes(5))
                throw new MeasurementException("The service did not get there in five minutes.");
        }
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private long PeakBytes()
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            // It has just exited.
            return 0;
        }
    }

    private MeasurementException Failure() =>
        new($"{string.Join(' ', process.StartInfo.ArgumentList)} exited with {process.ExitCode}:\n{errors.Result}");
}
