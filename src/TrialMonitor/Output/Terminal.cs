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
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Tells the user something that is no part of the result. It may quote their text.</summary>
    public void Note(string text) => Error.WriteLine(TextTable.Printable(text));

    public static Terminal System()
    {
        // Elsewhere a terminal takes the bytes as they come.
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = Utf8;
        return new Terminal(
            Console.OpenStandardInput(),
            Writer(Console.OpenStandardOutput(), "\n"),
            Writer(Console.OpenStandardError(), Environment.NewLine),
            !Console.IsErrorRedirected
        );
    }

    /// <summary>The console's own writers send a long line of JSON in pieces of 256 characters.</summary>
    private static TextWriter Writer(Stream stream, string newLine) =>
        TextWriter.Synchronized(
            new StreamWriter(stream, Utf8, bufferSize: 1 << 16) { AutoFlush = true, NewLine = newLine }
        );
}
