using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;

namespace TrialMonitor.Hosting;

/// <summary>
/// The service's log. At the default level it names no request, in or out: a visit to an alert's page, or a call
/// to a webhook, would show that an alert has fired. The debug level is unblinded.
/// </summary>
internal static class ServiceLog
{
    private const string Template =
        "{UtcTimestamp:yyyy-MM-dd'T'HH:mm:ss'Z'} {Level:u3} {Message:lj}{NewLine}{Exception}";

    public static Logger Create(ServiceOptions options, TextWriter output)
    {
        ITextFormatter formatter =
            options.LogFormat == LogFormat.Json
                ? new RenderedCompactJsonFormatter()
                : new MessageTemplateTextFormatter(Template, CultureInfo.InvariantCulture);
        var isBlinded = options.LogLevel >= LogEventLevel.Information;
        var frameworks = isBlinded
            ? (LogEventLevel)Math.Max((int)options.LogLevel, (int)LogEventLevel.Warning)
            : LogEventLevel.Information;
        return new LoggerConfiguration()
            .MinimumLevel.Is(options.LogLevel)
            .MinimumLevel.Override("Microsoft", frameworks)
            .MinimumLevel.Override("System", frameworks)
            // Health checks would log once for each probe.
            .MinimumLevel.Override("Microsoft.Extensions.Diagnostics.HealthChecks", LogEventLevel.Fatal)
            .Filter.ByExcluding(IsFailedStart)
            .WriteTo.Sink(new Sink(formatter, output, isBlinded))
            .CreateLogger();
    }

    /// <summary>The command reports it, without a stack trace.</summary>
    private static bool IsFailedStart(LogEvent line) =>
        line.Properties.GetValueOrDefault("EventId")?.ToString().Contains("HostedServiceStartupFaulted") == true;

    private sealed class Sink(ITextFormatter formatter, TextWriter output, bool isBlinded) : ILogEventSink
    {
        private readonly Lock gate = new();

        public void Emit(LogEvent logEvent)
        {
            if (isBlinded)
                logEvent.RemovePropertyIfPresent("RequestPath");
            using var line = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
            formatter.Format(logEvent, line);
            lock (gate)
            {
                output.Write(line.ToString());
                output.Flush();
            }
        }
    }
}
