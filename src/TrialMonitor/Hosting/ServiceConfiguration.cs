using System.Text.Json;
using Microsoft.Extensions.Configuration;

namespace TrialMonitor.Hosting;

/// <summary>Where settings come from, alike for every command. Later sources win.</summary>
internal static class ServiceConfiguration
{
    /// <summary>
    /// In order: appsettings.json, the <c>Config</c> file, the environment, the <c>Secrets</c> folder, and the given
    /// settings.
    /// </summary>
    /// <param name="settings">By full key, such as <c>TrialMonitor:Data</c>.</param>
    public static IConfigurationRoot Load(IReadOnlyDictionary<string, string?>? settings = null)
    {
        var pointers = new ConfigurationBuilder()
            .AddEnvironmentVariables()
            .AddInMemoryCollection(settings)
            .Build()
            .GetSection(SettingKeys.Section);
        try
        {
            var builder = new ConfigurationBuilder().AddJsonFile(Path.GetFullPath("appsettings.json"), optional: true);
            if (pointers["Config"] is { Length: > 0 } file)
                builder.AddJsonStream(new MemoryStream(File.ReadAllBytes(file)));
            builder.AddEnvironmentVariables();
            if (pointers["Secrets"] is { Length: > 0 } folder)
                builder.AddKeyPerFile(Path.GetFullPath(folder));
            return builder.AddInMemoryCollection(settings).Build();
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or InvalidDataException
                        or FormatException
                        or JsonException
            )
        {
            throw new UnusableInputException($"The configuration cannot be read. {CauseOf(error)}");
        }
    }

    private static string CauseOf(Exception error)
    {
        // The parser's own message quotes the text, which could be a secret.
        var root = error.GetBaseException();
        var cause = root is JsonException json
            ? $"A file of settings is not valid JSON at line {json.LineNumber + 1}, byte {json.BytePositionInLine + 1}."
            : root.Message;
        return error is InvalidDataException ? $"{error.Message} {cause}" : cause;
    }
}
