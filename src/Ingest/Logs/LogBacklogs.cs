using TrialMonitor.Tables;

namespace TrialMonitor.Ingest;

/// <summary>
/// Treats each run of a log's events that have no time, or one and the same, as a <see cref="Backlog"/>. An event that
/// revises an earlier patient ends the run, so that it never moves ahead of the looks that it followed.
/// </summary>
internal sealed class LogBacklogs
{
    /// <summary>Fewer events of one time are a day's ordinary traffic, which keeps its order of arrival.</summary>
    private const int FewestOfOneTime = 100;

    private readonly Plan plan;
    private readonly List<LoggedEvent> run = [];
    private TrialEvent? latest;
    private int shuffledPatients;

    private LogBacklogs(Plan plan) => this.plan = plan;

    /// <param name="note">Is told, after the last event, if any were reordered.</param>
    public static IEnumerable<LoggedEvent> InFairOrder(IEnumerable<LoggedEvent> log, Plan plan, Action<string> note) =>
        new LogBacklogs(plan).Reorder(log, note);

    private IEnumerable<LoggedEvent> Reorder(IEnumerable<LoggedEvent> log, Action<string> note)
    {
        foreach (var logged in log)
        {
            if (EndsRun(logged.Parsed.Event))
            {
                foreach (var earlier in OrderedRun())
                    yield return earlier;
                run.Clear();
            }

            run.Add(logged);
            latest = logged.Parsed.Event ?? latest;
        }

        foreach (var earlier in OrderedRun())
            yield return earlier;
        if (shuffledPatients > 0)
            note(Backlog.Note(shuffledPatients));
    }

    private bool EndsRun(TrialEvent? next)
    {
        if (latest is null)
            return true;
        if (next is null)
            return false;
        return next.Time != latest.Time || (Revises(next) && !Labels.Same(next.Patient, latest.Patient));
    }

    private static bool Revises(TrialEvent e) =>
        e.Type is not (EventType.Enrolled or EventType.Outcome or EventType.Withdrawal);

    private List<LoggedEvent> OrderedRun()
    {
        if (latest is null || (latest.Time is not null && run.Count < FewestOfOneTime))
            return run;

        // A revision that began the run stays at its head.
        var head = run[0].Parsed.Event is { } first && Revises(first) ? 1 : 0;
        var events = run.Skip(head).Select(logged => logged.Parsed.Event).OfType<TrialEvent>().ToList();
        if (!OrderCheck.MayFollowData(events, plan))
            return run;
        shuffledPatients += events.DistinctBy(e => e.Patient, Labels.Comparer).Count();
        return [.. run.Take(head), .. Backlog.Scatter(run.Skip(head), PatientOf)];
    }

    private static string PatientOf(LoggedEvent logged) => Labels.Canonical(logged.Parsed.Event?.Patient ?? "");
}
