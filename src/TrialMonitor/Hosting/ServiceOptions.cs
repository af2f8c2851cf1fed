using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.Configuration;
using Serilog.Events;
using TrialMonitor.Storage;
using TrialMonitor.Web;

namespace TrialMonitor.Hosting;

/// <summary>
/// The configuration section <c>TrialMonitor</c>. Each key is also a flag of <c>run</c>: <c>LeaseSeconds</c> is
/// <c>--lease-seconds</c>.
/// </summary>
internal sealed class ServiceOptions
{
    /// <summary>The sections within this one. Each is bound and checked by the part that uses it.</summary>
    private static readonly string[] Sections = ["Delivery", "Smtp", "Operator", "OpenId", "KafkaClient"];

    /// <summary>A plan, or a folder of plans.</summary>
    public string? Plans { get; set; }

    /// <summary>Trials without a plan file that this service leaves unmonitored, separated by commas.</summary>
    public string? SkipTrials { get; set; }

    /// <summary>For a restore drill: the service sends nothing, and does not read Kafka.</summary>
    public bool Rehearsal { get; set; }

    /// <summary>Says that another tool has restored the store. A copy that 'backup' made is known without it.</summary>
    public bool Restored { get; set; }

    /// <summary>The folder of the SQLite store.</summary>
    public string? Data { get; set; }

    /// <summary>A connection string. It wins over <see cref="Data"/>, so that an image may set a folder.</summary>
    public string? Postgres { get; set; }

    /// <summary>A JSON file of settings, which <see cref="ServiceConfiguration"/> reads.</summary>
    public string? Config { get; set; }

    /// <summary>A folder with a file for each setting, which <see cref="ServiceConfiguration"/> reads.</summary>
    public string? Secrets { get; set; }

    /// <summary>Where to listen, separated by semicolons.</summary>
    /// <value>The default is ASP.NET Core's own: http://localhost:5000.</value>
    public string? Urls { get; set; }

    /// <summary>Where people reach the service.</summary>
    /// <value>The default is where it listens.</value>
    public string? PublicUrl { get; set; }

    /// <summary>Kafka's bootstrap servers, separated by commas.</summary>
    public string? Kafka { get; set; }

    /// <summary>The topic of events.</summary>
    public string? Topic { get; set; }

    /// <summary>The consumer group.</summary>
    /// <value>The default is a name of the store's own.</value>
    public string? KafkaGroup { get; set; }

    /// <summary>A file of librdkafka settings.</summary>
    public string? KafkaConfig { get; set; }

    /// <value>The default is text.</value>
    public LogFormat LogFormat { get; set; }

    /// <value>The default is information. Anything lower is unblinded.</value>
    public LogEventLevel LogLevel { get; set; } = LogEventLevel.Information;

    /// <summary>How long a silent replica keeps its trials.</summary>
    /// <value>The default is 10.</value>
    [Range(1, int.MaxValue)]
    public int LeaseSeconds { get; set; } = 10;

    /// <summary>Their keys sit in this section itself, as their flags sit beside the others.</summary>
    public Limits Limits { get; private set; } = new();

    /// <inheritdoc cref="Limits"/>
    public ApiOptions Api { get; private set; } = new();

    /// <exception cref="UnusableInputException">A key is unknown, or a value is unusable.</exception>
    public static ServiceOptions From(IConfiguration configuration)
    {
        var section = configuration.GetSection(SettingKeys.Section);
        Type[] parts = [typeof(ServiceOptions), typeof(Limits), typeof(ApiOptions)];
        SettingsShape.RefuseUnknownKeys(section, [.. parts.SelectMany(SettingsShape.KeysOf), .. Sections]);

        var options = SettingsBinder.BindPart<ServiceOptions>(section);
        options.Limits = SettingsBinder.BindPart<Limits>(section);
        options.Api = SettingsBinder.BindPart<ApiOptions>(section);
        if ((options.Kafka is null) != (options.Topic is null))
            throw new UnusableInputException("--kafka HOSTS and --topic TOPIC go together.");
        if (options.Urls?.Split(';', StringSplitOptions.RemoveEmptyEntries).All(IsListeningAddress) == false)
            throw SettingError.At($"{section.Path}:{nameof(Urls)}", "it must be URLs such as http://127.0.0.1:5000");
        return options;
    }

    /// <exception cref="UnusableInputException">No store is named.</exception>
    public StoreLocation Location()
    {
        if (Postgres is not null)
            return StoreLocation.InPostgres(Postgres);
        if (Data is not null)
            return StoreLocation.InFolder(Data);
        throw new UnusableInputException("Say where the store is: --data DIR or --postgres CONNECTION.");
    }

    /// <summary>
    /// The server would take a mistyped port for part of the host's name, and listen on port 80 of every interface.
    /// </summary>
    private static bool IsListeningAddress(string url)
    {
        if (url.Contains("://unix:", StringComparison.Ordinal) || url.Contains("://pipe:", StringComparison.Ordinal))
            return true;
        var withoutWildcard = url.Replace('*', 'x').Replace('+', 'x');
        return Uri.TryCreate(withoutWildcard, UriKind.Absolute, out var address) && address.UserInfo == "";
    }
}
