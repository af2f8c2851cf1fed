using TrialMonitor.Tables;

namespace TrialMonitor.Ingest;

/// <summary>Feeds past input through the fold that runs live. It stores nothing and sends nothing.</summary>
/// <param name="until">
/// Leaves out what came later: by an event's own time, or in a journal by when it was recorded.
/// </param>
/// <param name="final">Closes the trial at the end, with the final look.</param>
internal sealed class Replay(Plan plan, Limits limits, DateTimeOffset? until, bool final, Action<Finding> report)
{
    /// <summary>The lines read so far, for showing progress.</summary>
    public long Read { get; private set; }

    /// <summary>A plain log. An event whose time strays far ahead of its neighbours' counts as undated.</summary>
    /// <param name="events">They are read on a second thread.</param>
    public ReplayResult Log(IEnumerable<LoggedEvent> events)
    {
        var fold = FoldOnEventTime();
        var marked = StrayTimes.Mark(events, logged => logged.Parsed.Event?.Time);
        foreach (var (logged, isStray) in ReadAhead.Of(marked))
        {
            Read++;
            if (isStray || !IsTooLate(logged.Parsed.Event?.Time))
                fold.Apply(logged.Parsed, logged.Line, logged.Bytes.Span, new Arrival { HasStrayTime = isStray });
        }

        if (until is { } end)
            fold.PassTime(end.AddTicks(1));
        return Finish(fold, [plan]);
    }

    public ReplayResult Table(TableEvents table)
    {
        var fold = FoldOnEventTime();
        var events = table.Events.Where(made => !IsTooLate(made.CountsAt));
        if (table.FollowUps.Count > 0)
        {
            var followUp = new FollowUpReplay(fold, table.FollowUps);
            foreach (
                var moment in events.Where(made => made.CountsAt is not null).GroupBy(made => made.CountsAt!.Value)
            )
            {
                followUp.Apply(moment.Key, moment);
                Read += moment.Count();
            }

            if (until is not null)
                followUp.StopAt(until.Value);
            events = events.Where(made => made.CountsAt is null);
        }

        foreach (var made in events)
        {
            Read++;
            fold.Apply(made.Event, made.Line);
        }

        if (until is { } end)
            fold.PassTime(end.AddTicks(1));
        return Finish(fold, [plan]);
    }

    /// <summary>
    /// Under a plan that the trial ran under, exactly the looks that happened. Under any other, a post hoc analysis.
    /// </summary>
    public ReplayResult Journal(JournalHeader header, IEnumerable<JournalEntry> entries)
    {
        entries = UpToTime(entries);
        if (!header.Plans.Contains(plan.Hash))
            return PostHoc(entries);

        var fold = new JournalFold(ReportByLine);
        foreach (var entry in entries)
            fold.Apply(entry);
        return Finish(
            fold.Trial ?? throw new UnusableInputException("--until: the journal was recorded after that time"),
            fold.Plans
        );
    }

    /// <summary>
    /// Keeps the events and the looks that people asked for. The plan's cron follows the recorded times.
    /// </summary>
    private ReplayResult PostHoc(IEnumerable<JournalEntry> entries)
    {
        var fold = new PostHocFold(plan, ReportByLine, limits);
        foreach (var entry in entries)
            fold.Apply(entry);
        return Finish(fold.Trial, [plan], postHoc: true);
    }

    private TrialFold FoldOnEventTime() =>
        new(plan, report, new FoldOptions { Limits = limits, CronFollowsEvents = true });

    /// <summary>Reads to the end all the same, because only there is a shortened file noticed.</summary>
    private IEnumerable<JournalEntry> UpToTime(IEnumerable<JournalEntry> entries)
    {
        var passed = false;
        foreach (var entry in entries)
        {
            Read++;
            passed |= IsTooLate(entry.RecordedAt);
            if (!passed)
                yield return entry;
        }
    }

    private bool IsTooLate(DateTimeOffset? time) => time is not null && until is not null && time.Value > until.Value;

    /// <summary>An export's header puts each entry one line below its position.</summary>
    private void ReportByLine(Finding finding) =>
        report(finding is Rejection rejection ? rejection with { Line = rejection.Line + 1 } : finding);

    private ReplayResult Finish(TrialFold fold, IReadOnlyList<Plan> plans, bool postHoc = false)
    {
        if (final)
            fold.Look(new LookRequest(Trigger.Close));
        return new ReplayResult(plans, fold.Summary() with { PostHoc = postHoc }, fold.Accrual(), fold.WatchState());
    }
}
