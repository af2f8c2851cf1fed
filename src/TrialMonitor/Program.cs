using System.Globalization;
using TrialMonitor.Commands;
using TrialMonitor.Output;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
return await Cli.RunAsync(args, Terminal.System());
