using System.Globalization;
using System.Runtime.InteropServices;
using TrialMonitor.Benchmarks;
using TrialMonitor.Tests;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

// Two measurements run this program again, as a process of its own.
if (args is [ParseOnly.Command, var log])
    return ParseOnly.Run(log);
if (args is [KernelRows.Command, var timing])
{
    Console.WriteLine(KernelRows.Timings[timing]().Ticks);
    return 0;
}

if (args.Except(RowCatalog.Names).Any())
{
    Console.Error.WriteLine("Usage: dotnet run --project benchmarks -c Release -- [ROW...]");
    Console.Error.WriteLine($"Rows: {string.Join(", ", RowCatalog.Names)}.");
    return 2;
}

var chosen = args.Length == 0 ? RowCatalog.Default : args;
var allMet = true;
try
{
    Checkout.RequireReleaseBuild();
    var system = $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";
    Console.WriteLine($"{Environment.ProcessorCount} cores, {system}\n");
    Console.WriteLine(Comparison.Header);
    foreach (var name in chosen.Except([RowCatalog.Growth]))
    {
        using var folder = new ScratchFolder();
        foreach (var comparison in RowCatalog.Measure(name, folder))
        {
            Console.WriteLine(comparison);
            allMet &= comparison.Met != false;
        }
    }

    if (chosen.Contains(RowCatalog.Growth))
        KernelRows.WriteGrowth(Console.Out);
}
catch (MeasurementException failure)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}

return allMet ? 0 : 3;
