namespace TrialMonitor.Output;

internal static class OutputFile
{
    /// <summary>Writes a file that the user asked for, making its folder if need be.</summary>
    public static void Write(string path, string text)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
            File.WriteAllText(path, text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UnusableInputException($"{path}: cannot write this file: {error.Message}", error);
        }
    }
}
