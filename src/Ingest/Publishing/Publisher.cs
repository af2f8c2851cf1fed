using TrialMonitor.Tables;

namespace TrialMonitor.Ingest.Publishing;

/// <summary>Sends one file's events for one trial, and counts what became of them.</summary>
internal sealed class Publisher(Plan plan, IDestination destination)
{
    /// <summary>The destination's limits decide, and its operator may have raised them.</summary>
    private static readonly Limits AnySize = new() { MaxEventBytes = int.MaxValue };

    public long Sent { get; private set; }
    public long Corrections { get; private set; }
    public long Duplicates { get; private set; }
    public long Rejected { get; private set; }

    /// <summary>The rejections that the destination listed.</summary>
    public List<Refusal> Rejections { get; } = [];

    /// <summary>A log's lines that name another trial. They are not sent.</summary>
    public List<Refusal> HeldBack { get; } = [];

    /// <summary>
    /// Every line goes, malformed ones too, so that the monitor keeps them with their reasons. It ignores what it
    /// already has.
    /// </summary>
    /// <param name="note">Is told if undated events are reordered.</param>
    public Task SendLogAsync(InputFile file, bool keepsOrder, Action<string> note, CancellationToken cancellation)
    {
        var events = EventLog.Parse(JsonLines.Read(file.Utf8(), file.Name), AnySize);
        return SendLinesAsync(keepsOrder ? events : LogBacklogs.InFairOrder(events, plan, note), cancellation);
    }

    /// <summary>Sends an exported journal's events, once its whole hash chain has been checked.</summary>
    public Task SendJournalAsync(InputFile file, CancellationToken cancellation)
    {
        var (header, entries) = JournalFile.Read(JsonLines.Read(file.Utf8(), file.Name), file.Name);
        if (!Labels.Same(header.Trial, plan.Trial))
            throw new UnusableInputException(
                $"{file.Name}: this is the journal of trial {Phrases.Quote(header.Trial)}, "
                    + $"and the plan is for {plan.Trial}"
            );
        var lines = entries
            .Where(entry => entry.Kind.IsEvent() && JsonLines.Split(entry.Body).Any())
            .Select(entry => new LogLine(entry.Position + 1, entry.Body))
            .ToList();
        return SendLinesAsync(EventLog.Parse(lines, AnySize), cancellation);
    }

    /// <param name="resend">
    /// Whether earlier corrections go again too. They go first, so that no row contradicts them.
    /// </param>
    /// <param name="reason">Without it, changed values are not sent.</param>
    /// <param name="now">
    /// Dates the corrections, which also gives a value that changes back and forth a new id each time.
    /// </param>
    public async Task SendTableAsync(
        TableDifference difference,
        SentRecord record,
        bool resend,
        string? reason,
        DateTimeOffset now,
        CancellationToken cancellation
    )
    {
        var blank = new TrialEvent("", EventType.Correction, "")
        {
            Trial = plan.Trial,
            Time = now,
            Reason = reason,
        };
        try
        {
            if (resend)
                await ResendCorrectionsAsync(record.Values, blank, cancellation);
            var refused = await SendAsync(difference.Events, record.Values.Note, cancellation);
            if (reason is not null)
            {
                List<RowEvent> corrections =
                [
                    .. CorrectContradictions(refused, blank),
                    .. CorrectChanges(difference, blank),
                ];
                var refusedCorrections = await SendAsync(corrections, record.Values.Note, cancellation);
                Corrections += corrections.Count - refusedCorrections.Count;
            }

            record.Fingerprint = destination.Fingerprint;
        }
        finally
        {
            if (Sent > 0)
                record.Save();
        }
    }

    /// <summary>Each goes as it first went, so a monitor that still has it sees a duplicate.</summary>
    private async Task ResendCorrectionsAsync(SentValues sent, TrialEvent blank, CancellationToken cancellation)
    {
        var earlier = sent.ReadCorrections().ConvertAll(correction => new RowEvent(Line: 0, correction));
        var removal = blank with { Reason = "The value was removed in an earlier export" };
        var removals = sent.RemovalsWithoutCorrection()
            .Select(own => Correction(removal, own.Key, line: 0, own))
            .ToList();
        await SendAsync(earlier, acknowledge: _ => { }, cancellation);
        await SendAsync(removals, sent.Note, cancellation);
    }

    /// <summary>Without the record of a patient, only the service can tell that a value has changed.</summary>
    private List<RowEvent> CorrectContradictions(List<(RowEvent Made, Refusal Refusal)> refused, TrialEvent blank)
    {
        var corrections = new List<RowEvent>();
        foreach (var (made, refusal) in refused)
        {
            if (!refusal.Reason.Contains("send a correction", StringComparison.Ordinal))
                continue;
            Rejections.Remove(refusal);
            Rejected--;
            corrections.Add(Correction(blank, made.Event.Patient, made.Line, EventFields.Of(made.Event)));
        }

        return corrections;
    }

    private static IEnumerable<RowEvent> CorrectChanges(TableDifference difference, TrialEvent blank)
    {
        foreach (var changes in difference.Changes.GroupBy(change => change.Patient))
        {
            var fields = changes.Select(change => new Field(change.Path, change.Now));
            yield return Correction(blank, changes.Key, changes.First().Line, fields);
        }
    }

    private static RowEvent Correction(TrialEvent blank, string patient, long line, IEnumerable<Field> fields) =>
        new(line, EventFields.With(blank with { Patient = patient }, [.. fields]).WithContentId());

    /// <returns>The events that were rejected.</returns>
    private async Task<List<(RowEvent Made, Refusal Refusal)>> SendAsync(
        IReadOnlyList<RowEvent> events,
        Action<TrialEvent> acknowledge,
        CancellationToken cancellation
    )
    {
        var refused = new List<(RowEvent, Refusal)>();
        if (events.Count == 0)
            return refused;
        var outgoing = events.Select(made => new OutgoingEvent(
            made.Line,
            made.Event.Patient,
            EventJson.Write(made.Event)
        ));
        var done = 0;
        await foreach (var receipt in destination.SendAsync(outgoing, needsEveryVerdict: true, cancellation))
        {
            Count(receipt);
            refused.AddRange(
                receipt.Rejections.Select(rejection => (events[done + rejection.Index], rejection.Refusal))
            );
            var rejected = receipt.Rejections.Select(rejection => rejection.Index);
            foreach (var index in Enumerable.Range(0, receipt.Count).Except(rejected))
                acknowledge(events[done + index].Event);
            done += receipt.Count;
        }

        return refused;
    }

    private async Task SendLinesAsync(IEnumerable<LoggedEvent> lines, CancellationToken cancellation)
    {
        await foreach (var receipt in destination.SendAsync(OwnEvents(lines), needsEveryVerdict: false, cancellation))
            Count(receipt);
    }

    private void Count(BatchReceipt receipt)
    {
        Sent += receipt.Count;
        Duplicates += receipt.Duplicates;
        Rejected += receipt.Rejected;
        Rejections.AddRange(receipt.Rejections.Select(rejection => rejection.Refusal));
    }

    private IEnumerable<OutgoingEvent> OwnEvents(IEnumerable<LoggedEvent> lines)
    {
        foreach (var (line, parsed, bytes) in lines)
        {
            if (parsed.Trial is not null && !Labels.Same(parsed.Trial, plan.Trial))
                HeldBack.Add(new Refusal(line, "the event belongs to another trial"));
            else if (parsed.Event is { Trial: null } e)
                yield return new OutgoingEvent(line, e.Patient, EventJson.Write(e with { Trial = plan.Trial }));
            else
                yield return new OutgoingEvent(line, parsed.Event?.Patient, bytes.ToArray());
        }
    }
}
