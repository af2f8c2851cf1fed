using System.Text;

namespace TrialMonitor.Output;

/// <summary>
/// A command's standard streams. Results go to <see cref="Out"/>; logs and progress to <see cref="Error"/>.
/// </summary>
/// <param name="Interactive">
/// Whether a person is watching <see cref="Error"/>, so that progress may redraw its line.
/// </param>
internal sealed record Terminal(Stream In, TextWriter Out, TextWriter Error, bool Interactive = false)
{
    /// <summary>Tells the user something that is no part of the result. It may quote their text.</summary>
    public void Note(string text) => Error.WriteLine(TextTable.Printable(text));

    public static Terminal System()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        Console.Out.NewLine = "\n";
        return new Terminal(Console.OpenStandardInput(), Console.Out, Console.Error, !Console.IsErrorRedirected);
    }
}
