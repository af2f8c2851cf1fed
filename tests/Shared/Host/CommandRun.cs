using System.Text.Json;
using TrialMonitor.Commands;
using TrialMonitor.Output;

namespace TrialMonitor.Tests;

/// <summary>One run of the command line, in this process.</summary>
internal sealed record CommandRun(int ExitCode, string Out, string Error)
{
    public static Task<CommandRun> Of(params string[] args) => WithInput([], args);

    public static async Task<CommandRun> WithInput(byte[] input, params string[] args)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var code = await Cli.RunAsync(
            args,
            new Terminal(new MemoryStream(input), output, TextWriter.Synchronized(error))
        );
        return new CommandRun(code, output.ToString(), error.ToString());
    }

    public string[] Lines => Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public JsonElement[] JsonLines => [.. Lines.Select(line => JsonElement.Parse(line))];

    public CommandRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return this;
    }
}
