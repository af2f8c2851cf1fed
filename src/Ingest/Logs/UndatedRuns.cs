using TrialMonitor.Tables;

namespace TrialMonitor.Ingest;

/// <summary>
/// Treats each run of undated enrolments and outcomes in a log as a <see cref="Backlog"/>. A dated event ends a run,
/// and so does one that revises earlier ones, so neither is ever overtaken.
/// </summary>
internal static class UndatedRuns
{
    public static IEnumerable<LoggedEvent> InFairOrder(IEnumerable<LoggedEvent> log, Plan plan, Action<string> note)
    {
        var run = new List<LoggedEvent>();
        foreach (var logged in log)
        {
            if (JoinsRun(logged.Parsed.Event, run))
            {
                run.Add(logged);
                continue;
            }

            if (run.Count > 0)
            {
                foreach (var earlier in Ordered(run, plan, note))
                    yield return earlier;
                run = [];
            }

            yield return logged;
        }

        foreach (var earlier in Ordered(run, plan, note))
            yield return earlier;
    }

    private static bool JoinsRun(TrialEvent? e, List<LoggedEvent> run) =>
        e is null ? run.Count > 0 : e.Time is null && e.Type is EventType.Enrolled or EventType.Outcome;

    private static IEnumerable<LoggedEvent> Ordered(List<LoggedEvent> run, Plan plan, Action<string> note)
    {
        var events = run.Select(logged => logged.Parsed.Event).OfType<TrialEvent>().ToList();
        if (!OrderCheck.MayFollowData(events, plan))
            return run;
        note(Backlog.Note(events.DistinctBy(e => e.Patient).Count()));
        return Backlog.Scatter(run, logged => logged.Parsed.Event?.Patient.Trim().ToUpperInvariant() ?? "");
    }
}
