using TrialMonitor.Tables;

namespace TrialMonitor.Ingest.Publishing;

/// <summary>How a table differs from what was sent.</summary>
internal sealed class TableDifference
{
    private readonly Dictionary<string, Dictionary<string, string?>> sent;

    /// <param name="resend">Whether the destination may lack what it once acknowledged.</param>
    /// <exception cref="UnusableInputException">
    /// The table's patients cannot be matched with those that were sent.
    /// </exception>
    public TableDifference(TableEvents table, Plan plan, SentRecord record, bool resend)
    {
        sent = record.Patients;
        var check = new EventCheck(plan);
        var usable = table.Events.ToLookup(made => check.Problem(made.Event) is null);
        var planned = EventFields.Planned(plan);
        var patients = table.Events.Select(made => made.Event.Patient).ToHashSet();
        var partlyRead = usable[false].Select(made => made.Event.Patient).ToHashSet();

        HeldBack = [.. usable[false].Select(made => new Refusal(made.Line, check.Problem(made.Event)!))];
        Events = [.. usable[true].Select(made => Unsent(made, resend)).OfType<RowEvent>()];
        Changes =
        [
            .. usable[true]
                .GroupBy(made => made.Event.Patient)
                .SelectMany(own => ChangesOf(own, planned, isWhole: !partlyRead.Contains(own.Key))),
        ];
        Vanished = [.. sent.Keys.Where(patient => !patients.Contains(patient))];
        CheckIdentities(table, patients);
    }

    /// <summary>Events that add to what was sent, and contradict none of it.</summary>
    public IReadOnlyList<RowEvent> Events { get; }

    public IReadOnlyList<ValueChange> Changes { get; }

    /// <summary>
    /// Patients who were sent and are not in this table. A partial export looks the same as a removal.
    /// </summary>
    public IReadOnlyList<string> Vanished { get; }

    /// <summary>Rows that the plan would reject. Once the file is corrected they go as new.</summary>
    public IReadOnlyList<Refusal> HeldBack { get; }

    /// <summary>A value that was sent stays as it was sent, since only a correction may change it.</summary>
    private RowEvent? Unsent(RowEvent made, bool resend)
    {
        if (!sent.TryGetValue(made.Event.Patient, out var known))
            return made;
        var fields = EventFields.Of(made.Event).ToList();
        if (!resend && fields.TrueForAll(field => known.ContainsKey(field.Name)))
            return null;

        fields = fields.ConvertAll(field => field with { Value = known.GetValueOrDefault(field.Name, field.Value) });
        var e = EventFields.With(made.Event, fields.FindAll(field => field.Value is not null));
        return made with
        {
            Event = (e.Outcomes.Length == 0 ? e with { Type = EventType.Enrolled } : e).WithContentId(),
        };
    }

    private IEnumerable<ValueChange> ChangesOf(
        IGrouping<string, RowEvent> patient,
        Dictionary<string, Func<string, string, bool>> planned,
        bool isWhole
    )
    {
        foreach (var (path, before) in sent.GetValueOrDefault(patient.Key) ?? [])
        {
            var (line, now) = patient
                .Select(made =>
                    (made.Line, EventFields.Of(made.Event).FirstOrDefault(field => field.Name == path).Value)
                )
                .OrderBy(found => found.Value is null)
                .First();
            if (!planned.TryGetValue(path, out var agree) || (now is null && !isWhole))
                continue;
            var isSame = before is null || now is null ? before == now : agree(before, now);
            if (!isSame)
                yield return new ValueChange(patient.Key, line, path, before, now);
        }
    }

    private void CheckIdentities(TableEvents table, HashSet<string> patients)
    {
        if (!table.NamesPatients && Changes.Count + Vanished.Count > 0)
        {
            throw new UnusableInputException(
                "the table's earlier rows have changed, and with no column of patients nothing tells whose they are; "
                    + "such a table may only grow at its end. Nothing was sent."
            );
        }

        var arrivals = patients
            .Where(patient => !sent.ContainsKey(patient))
            .ToLookup(id => id.TrimStart('0'), Labels.Comparer);
        if (Vanished.FirstOrDefault(id => arrivals.Contains(id.TrimStart('0'))) is { } old)
        {
            throw new UnusableInputException(
                $"patient {Phrases.Quote(old)} is now spelt "
                    + $"{Phrases.Quote(arrivals[old.TrimStart('0')].First())}, and would "
                    + "count twice; a spreadsheet may have dropped the zeros. Restore the ids. Nothing was sent."
            );
        }
    }
}
