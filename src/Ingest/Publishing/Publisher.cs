using TrialMonitor.Tables;

namespace TrialMonitor.Ingest.Publishing;

/// <summary>Sends one file's events for one trial, and counts what became of them.</summary>
internal sealed class Publisher(Plan plan, IDestination destination)
{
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
    public async Task SendLogAsync(InputFile file, bool isJournal, CancellationToken cancellation)
    {
        var lines = JsonLines.Read(file.Utf8(), file.Name);
        var events = OwnEvents(isJournal ? JournalEvents(lines, file.Name) : lines);
        await foreach (var receipt in destination.SendAsync(events, needsEveryVerdict: false, cancellation))
            Count(receipt);
    }

    /// <param name="reason">Without it, changed values are not sent.</param>
    /// <param name="now">
    /// Dates the corrections, which also gives a value that changes back and forth a new id each time.
    /// </param>
    public async Task SendTableAsync(
        TableDifference difference,
        SentRecord record,
        string? reason,
        DateTimeOffset now,
        CancellationToken cancellation
    )
    {
        try
        {
            var refused = await SendAsync(difference.Events, record, cancellation);
            if (reason is not null)
            {
                var blank = new TrialEvent("", EventType.Correction, "")
                {
                    Trial = plan.Trial,
                    Time = now,
                    Reason = reason,
                };
                List<RowEvent> corrections =
                [
                    .. CorrectContradictions(refused, blank),
                    .. CorrectChanges(difference, blank),
                ];
                var refusedCorrections = await SendAsync(corrections, record, cancellation);
                Corrections = corrections.Count - refusedCorrections.Count;
            }

            record.Fingerprint = destination.Fingerprint;
        }
        finally
        {
            if (Sent > 0)
                record.Save();
        }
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

    private async Task<List<(RowEvent Made, Refusal Refusal)>> SendAsync(
        IReadOnlyList<RowEvent> events,
        SentRecord record,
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
                record.Note(events[done + index].Event);
            done += receipt.Count;
        }

        return refused;
    }

    private void Count(BatchReceipt receipt)
    {
        Sent += receipt.Count;
        Duplicates += receipt.Duplicates;
        Rejected += receipt.Rejected;
        Rejections.AddRange(receipt.Rejections.Select(rejection => rejection.Refusal));
    }

    private IEnumerable<OutgoingEvent> OwnEvents(IEnumerable<LogLine> lines)
    {
        // The destination's limits decide, and its operator may have raised them.
        var parser = new EventParser(new Limits { MaxEventBytes = int.MaxValue });
        foreach (var (number, bytes) in lines)
        {
            var (e, _, trial) = parser.Parse(bytes.Span);
            if (trial is not null && !Labels.Same(trial, plan.Trial))
                HeldBack.Add(new Refusal(number, "the event belongs to another trial"));
            else if (e is { Trial: null })
                yield return new OutgoingEvent(number, e.Patient, EventJson.Write(e with { Trial = plan.Trial }));
            else
                yield return new OutgoingEvent(number, e?.Patient, bytes.ToArray());
        }
    }

    /// <summary>Checks the whole hash chain before anything is sent.</summary>
    private List<LogLine> JournalEvents(IEnumerable<LogLine> lines, string source)
    {
        var all = lines.ToList();
        var header = JournalExport.ReadHeader(all[0].Bytes.Span)
            ?? throw new UnusableInputException($"{source}, line 1: not a journal's header");
        if (!Labels.Same(header.Trial, plan.Trial))
            throw new UnusableInputException(
                $"{source}: this is the journal of trial {Phrases.Quote(header.Trial)}, "
                    + $"and the plan is for {plan.Trial}"
            );
        return
        [
            .. JournalFile
                .Entries(header, all.Skip(1), source)
                .Where(entry => entry.Kind == EntryKind.Event && JsonLines.Split(entry.Body).Any())
                .Select(entry => new LogLine(entry.Position + 1, entry.Body)),
        ];
    }
}
