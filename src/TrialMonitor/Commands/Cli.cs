using System.CommandLine;
using TrialMonitor.Output;

namespace TrialMonitor.Commands;

/// <summary>The command line: its commands, and how failures become exit codes.</summary>
internal static class Cli
{
    private static readonly CommandEntry[] Commands =
    [
        new("demo", DemoCommand.Create),
        new("test", TestCommand.Create),
        new("init", InitCommand.Create),
        new("check", CheckCommand.Create),
        new("simulate", SimulateCommand.Create),
        new("replay", ReplayCommand.Create),
        new("run", RunCommand.Create),
        new("publish", PublishCommand.Create),
        new("token", TokenCommand.Create),
        new("export", ExportCommand.Create),
        new("verify", VerifyCommand.Create),
        new("backup", BackupCommand.Create),
    ];

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        var parsed = Root(terminal, args.FirstOrDefault())
            .Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (var error in parsed.Errors)
                Complain(terminal, WithoutSecrets(error.Message, parsed));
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

    /// <param name="name">The first argument. If it names a command, the others are not made, which saves time.</param>
    private static RootCommand Root(Terminal terminal, string? name)
    {
        var root = new RootCommand("Monitors a live clinical trial for treatment effect heterogeneity.");
        var named = Array.FindAll(Commands, command => command.Name == name);
        foreach (var command in named.Length > 0 ? named : Commands)
            root.Add(command.Create(terminal));
        return root.WithExamples(
            "demo",
            "init export.csv",
            "replay export.csv --plan plan.yaml --report board.html",
            "run --help"
        );
    }

    /// <summary>The parser quotes a stray argument, which may be a connection string with a password.</summary>
    private static string WithoutSecrets(string message, ParseResult parsed)
    {
        var suspects = parsed.Tokens.Select(token => token.Value).Where(text => text.AsSpan().ContainsAny('=', '@'));
        foreach (var text in suspects.OrderByDescending(text => text.Length))
            message = message.Replace(text, text[..text.IndexOfAny(['=', ':', '@'])] + "…", StringComparison.Ordinal);
        return message;
    }

    private static void Complain(Terminal terminal, string message) =>
        terminal.Error.WriteLine("error: " + string.Join('\n', message.Split('\n').Select(TextTable.Printable)));

    private sealed record CommandEntry(string Name, Func<Terminal, Command> Create);
}
