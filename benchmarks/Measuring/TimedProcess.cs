using System.ComponentModel;
using System.Diagnostics;

namespace TrialMonitor.Benchmarks;

/// <summary>A process that is being timed. Disposing ends it.</summary>
internal sealed class TimedProcess : IDisposable
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> errors;
    private TimeSpan processorTime;
    private long peakBytes;

    public TimedProcess(string[] command)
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

    public static ProcessCost Run(string[] command)
    {
        using var timed = new TimedProcess(command);
        while (!timed.process.WaitForExit(20))
            timed.ReadUsage();
        if (timed.process.ExitCode != 0)
            throw timed.Failure();
        return new ProcessCost(timed.Elapsed, timed.processorTime, timed.peakBytes, timed.output.Result);
    }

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

    private void ReadUsage()
    {
        try
        {
            process.Refresh();
            peakBytes = Math.Max(peakBytes, process.PeakWorkingSet64);
            processorTime = process.TotalProcessorTime;
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            // It has just exited, and the last reading stands.
        }
    }

    private MeasurementException Failure() =>
        new($"{string.Join(' ', process.StartInfo.ArgumentList)} exited with {process.ExitCode}:\n{errors.Result}");
}
