using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace TrialMonitor.Commands;

/// <summary>Adds example command lines to the end of a command's help.</summary>
internal static class Examples
{
    /// <param name="examples">Each example's arguments, without the program's name.</param>
    public static T WithExamples<T>(this T command, params string[] examples)
        where T : Command
    {
        if (command.Options.OfType<HelpOption>().FirstOrDefault() is not { } help)
        {
            help = new HelpOption();
            command.Add(help);
        }
        help.Action = new HelpWithExamples(examples);
        return command;
    }

    private sealed class HelpWithExamples(string[] examples) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            new HelpAction().Invoke(parseResult);
            var output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            foreach (var example in examples)
                output.WriteLine($"  trialmonitor {example}");
            return ExitCode.Done;
        }
    }
}
