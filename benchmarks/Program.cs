using System.Globalization;
using System.Runtime.InteropServices;
using TrialMonitor.Benchmarks;
using TrialMonitor.Tests;

if (args is [ParseOnly.Command, var log])
    return ParseOnly.Run(log);

var rows = new OrderedDictionary<string, Func<ScratchFolder, IEnumerable<Comparison>>>
{
    ["scratch"] = _ => KernelRows.FromScratch(),
    ["increment"] = _ => KernelRows.OneMorePatient(),
    ["integer"] = _ => KernelRows.IntegerOutcome(),
    ["replay"] = CommandRows.Replay,
    ["precise"] = CommandRows.NineDecimals,
    ["kafka"] = ServiceRows.KafkaToJournal,
    ["restart"] = ServiceRows.Restart,
    ["simulate"] = CommandRows.Simulate,
};
const string Growth = "growth";
string[] names = [.. rows.Keys, Growth];
if (args.Except(names).Any())
{
    Console.Error.WriteLine("Usage: dotnet run --project benchmarks -c Release -- [ROW...]");
    Console.Error.WriteLine($"Rows: {string.Join(", ", names)}. The default is all.");
    return 2;
}

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var chosen = args.Length == 0 ? names : args;
var allMet = true;
try
{
    Checkout.RequireReleaseBuild();
    Console.WriteLine(
        $"{Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}\n"
    );
    if (chosen.Any(rows.ContainsKey))
        Console.WriteLine(Comparison.Header);
    foreach (var (_, measure) in rows.Where(row => chosen.Contains(row.Key)))
    {
        using var folder = new ScratchFolder();
        foreach (var comparison in measure(folder))
        {
            Console.WriteLine(comparison);
            allMet &= comparison.Met != false;
        }
    }
    if (chosen.Contains(Growth))
        KernelRows.WriteGrowth(Console.Out);
}
catch (MeasurementException failure)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
return allMet ? 0 : 3;
