using Microsoft.Extensions.Configuration;
using Serilog.Events;
using TrialMonitor.Storage;

namespace TrialMonitor.Hosting;

/// <summary>
/// The configuration section <c>TrialMonitor</c>. The flag <c>--lease-seconds</c> is its key <c>LeaseSeconds</c>, and so for
/// each.
/// </summary>
internal sealed class ServiceOptions
{
    public string? Plans { get; set; }
    public string? Data { get; set; }
    public string? Postgres { get; set; }
    public string? Urls { get; set; }
    public string? Kafka { get; set; }
    public string? Topic { get; set; }
    public LogFormat LogFormat { get; set; }
    public LogEventLevel LogLevel { get; set; } = LogEventLevel.Information;
    public int LeaseSeconds { get; set; } = 10;

    /// <summary>How long a sender waits for its events' verdicts, once they are durable.</summary>
    public ushort ReceiptSeconds { get; set; } = 5;

    public long MaxRequestBytes { get; set; } = 64 << 20;

    /// <summary>From one address in a minute.</summary>
    public int MaxFailedAuthentications { get; set; } = 30;

    /// <summary>Their keys sit in the section itself, as their flags sit beside the others.</summary>
    public Limits Limits { get; } = new();

    /// <summary>PostgreSQL wins, so that an image may set a default data folder.</summary>
    public StoreLocation Location() =>
        !string.IsNullOrWhiteSpace(Postgres) ? StoreLocation.InPostgres(Postgres)
        : !string.IsNullOrWhiteSpace(Data) ? StoreLocation.InFolder(Data)
        : throw new UnusableInputException("Say where the store is: --data DIR or --postgres CONNECTION.");

    /// <exception cref="UnusableInputException">A value is of the wrong kind or out of range.</exception>
    public static ServiceOptions From(IConfiguration configuration)
    {
        var options = new ServiceOptions();
        var section = configuration.GetSection(SettingKeys.Section);
        try
        {
            section.Bind(options);
            section.Bind(options.Limits);
        }
        catch (InvalidOperationException error)
        {
            throw new UnusableInputException(error.Message, error);
        }

        var limits = options.Limits;
        (string Flag, long Value)[] positive =
        [
            ("lease-seconds", options.LeaseSeconds),
            ("max-request-bytes", options.MaxRequestBytes),
            ("max-failed-authentications", options.MaxFailedAuthentications),
            ("max-event-bytes", limits.MaxEventBytes),
            ("max-event-depth", limits.MaxEventDepth),
            ("max-strata", limits.MaxStrata),
            ("max-analyses", limits.MaxAnalyses),
            ("max-difference-bytes", limits.MaxDifferenceBytes),
        ];
        if (positive.FirstOrDefault(setting => setting.Value <= 0).Flag is { } flag)
            throw new UnusableInputException($"--{flag}: it must be positive.");
        return string.IsNullOrWhiteSpace(options.Kafka) == string.IsNullOrWhiteSpace(options.Topic)
            ? options
            : throw new UnusableInputException("--kafka HOSTS and --topic TOPIC go together.");
    }
}
