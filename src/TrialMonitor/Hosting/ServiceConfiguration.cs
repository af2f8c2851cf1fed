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
                        or System.Text.Json.JsonException
            )
        {
            var cause =
                error is InvalidDataException ? $"{error.Message} {error.GetBaseException().Message}" : error.Message;
            throw new UnusableInputException($"The configuration cannot be read. {cause}", error);
        }
    }
}
