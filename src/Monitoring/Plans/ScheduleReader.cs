using Cronos;

namespace TrialMonitor.Monitoring;

/// <summary>Reads a plan's <c>schedule</c>.</summary>
internal static class ScheduleReader
{
    public static Schedule Read(PlanNode node)
    {
        node.Keys(
            "every_patients",
            "at_patients",
            "every_events",
            "at_events",
            "cron",
            "time_zone",
            "min_per_cell",
            "min_events"
        );
        return new Schedule
        {
            EveryPatients = node["every_patients"]?.Integer(1),
            AtPatients = Counts(node["at_patients"]),
            EveryEvents = node["every_events"]?.Integer(1),
            AtEvents = Counts(node["at_events"]),
            Cron = node["cron"] is { } cron ? ReadCron(cron) : null,
            TimeZone = node["time_zone"] is { } zone ? ReadZone(zone) : TimeZoneInfo.Utc,
            MinPerCell = node["min_per_cell"]?.Integer(2) ?? Schedule.DefaultMinPerCell,
            MinEvents = node["min_events"]?.Integer(1) ?? Schedule.DefaultMinEvents,
        };
    }

    private static List<int> Counts(PlanNode? node) =>
        node is null ? [] : [.. node.List(count => count.Integer(1)).Distinct().Order()];

    private static string ReadCron(PlanNode node)
    {
        try
        {
            var next = Schedule.ParseCron(node.Text()).GetNextOccurrence(DateTime.UnixEpoch);
            return next is null ? throw node.Error($"'{node.Text()}' never occurs") : node.Text();
        }
        catch (Exception error) when (error is CronFormatException or MissingSeedException)
        {
            throw node.Error($"'{node.Text()}' is not a cron expression such as \"0 6 * * MON\": {error.Message}");
        }
    }

    private static TimeZoneInfo ReadZone(PlanNode node) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(node.Text(), out var zone)
            ? zone
            : throw node.Error($"'{node.Text()}' is not a time zone such as UTC or Europe/London");
}
