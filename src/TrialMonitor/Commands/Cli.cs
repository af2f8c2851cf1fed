using System.CommandLine;
using TrialMonitor.Monitoring;

namespace TrialMonitor.Commands;

/// <summary>The command line: its commands, and how failures become exit codes.</summary>
internal static class Cli
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        var root = new RootCommand("Monitors a live clinical trial for treatment effect heterogeneity.");
        foreach (var type in typeof(Cli).Assembly.GetTypes().Where(t => t.Name.EndsWith("Command", StringComparison.Ordinal)))
        {
            if (type.GetMethod("Create", [typeof(Terminal)])?.Invoke(null, [terminal]) is Command command)
                root.Add(command);
        }

        var parsed = root.Parse(args);
        if (parsed.Errors.Count > 0 && args.Length > 0)
        {
            foreach (var error in parsed.Errors)
                terminal.Error.WriteLine($"error: {error.Message}");
            terminal.Error.WriteLine("Add --help to see the options and examples.");
            return ExitCode.UnusableInput;
        }

        try
        {
            var configuration = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (UnusableInputException mistake)
        {
            terminal.Error.WriteLine($"error: {mistake.Message}");
            return ExitCode.UnusableInput;
        }
    }
}
