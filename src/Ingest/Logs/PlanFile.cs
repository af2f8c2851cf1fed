using TrialMonitor.Tables;

namespace TrialMonitor.Ingest;

internal static class PlanFile
{
    /// <exception cref="UnusableInputException">The file cannot be read, or the plan is not valid.</exception>
    public static Plan Load(string path, Limits? limits = null) => PlanReader.Read(ReadText(path), path, limits);

    /// <summary>A YAML file's text. It stops just past the length that <see cref="YamlTree"/> refuses.</summary>
    public static string ReadText(string path)
    {
        using var file = InputFile.Open(path, Stream.Null);
        var buffer = new char[YamlTree.MaxLength + 1];
        var text = new string(buffer, 0, file.Text().ReadBlock(buffer));
        var garbled = file.GuessedCodePage
            ? Array.FindIndex(text.Split('\n'), line => !WesternFallback.IsPlausible(line.Split('#')[0]))
            : -1;
        return garbled < 0
            ? text
            : throw new UnusableInputException(
                $"{path}, line {garbled + 1}: the text is not UTF-8; save the file as UTF-8"
            );
    }
}
