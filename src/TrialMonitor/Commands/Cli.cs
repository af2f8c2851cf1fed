using System.CommandLine;
using TrialMonitor.Output;

namespace TrialMonitor.Commands;

/// <summary>The command line: its commands, and how failures become exit codes.</summary>
internal static class Cli
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        var parsed = Root(terminal)
            .Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (var error in parsed.Errors)
                Complain(terminal, error.Message);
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
        catch (Exception error) when (error is UnusableInputException or IOException or UnauthorizedAccessException)
        {
            Complain(terminal, error.Message);
            return error is UnusableInputException ? ExitCode.UnusableInput : ExitCode.Failed;
        }
        catch (Exception fault)
        {
            // A fault of ours, so the trace is wanted. Left unhandled, it would abort with a signal and not a code.
            terminal.Error.WriteLine(fault);
            return ExitCode.Failed;
        }
    }

    private static RootCommand Root(Terminal terminal) =>
        new RootCommand("Monitors a live clinical trial for treatment effect heterogeneity.")
        {
            DemoCommand.Create(terminal),
            TestCommand.Create(terminal),
            InitCommand.Create(terminal),
            CheckCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            ReplayCommand.Create(terminal),
            RunCommand.Create(terminal),
            PublishCommand.Create(terminal),
            TokenCommand.Create(terminal),
            ExportCommand.Create(terminal),
            VerifyCommand.Create(terminal),
            BackupCommand.Create(terminal),
        }.WithExamples(
            "demo",
            "init export.csv",
            "replay export.csv --plan plan.yaml --report board.html",
            "run --help"
        );

    private static void Complain(Terminal terminal, string message) =>
        terminal.Error.WriteLine("error: " + string.Join('\n', message.Split('\n').Select(TextTable.Printable)));
}
