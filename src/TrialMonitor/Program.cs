using System.Globalization;
using TrialMonitor.Commands;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
return await Cli.RunAsync(args, Terminal.System());
