using System.Globalization;
using TrialMonitor.Commands;
using TrialMonitor.Output;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
if (args is ["test", ..])
    StatisticsWarmUp.Start();
return await Cli.RunAsync(args, Terminal.System());
