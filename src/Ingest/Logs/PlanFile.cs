using TrialMonitor.Ingest.Files;
using TrialMonitor.Monitoring;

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
        return new string(buffer, 0, file.Text().ReadBlock(buffer));
    }
}
