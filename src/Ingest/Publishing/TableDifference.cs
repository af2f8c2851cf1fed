using TrialMonitor.Tables;

namespace TrialMonitor.Ingest.Publishing;

/// <summary>How a table differs from what was sent.</summary>
internal sealed class TableDifference
{
    private readonly SentValues sent;
    private readonly PlannedFields planned;
    private readonly bool datesEnrolments;

    /// <param name="resend">Whether the destination may lack what it once acknowledged.</param>
    /// <param name="keepsOrder">Whether the events go in the table's order even if that follows the data.</param>
    /// <exception cref="UnusableInputException">
    /// The table's patients cannot be matched with those that were sent.
    /// </exception>
    public TableDifference(TableEvents table, Plan plan, SentValues sent, bool resend, bool keepsOrder)
    {
        this.sent = sent;
        planned = new PlannedFields(plan, table);
        datesEnrolments = plan.Table!.Enrolled is not null;
        var check = new EventCheck(plan);
        var usable = new List<RowEvent>();
        var heldBack = new List<Refusal>();
        var partlyRead = new HashSet<string>();
        foreach (var made in table.Events)
        {
            if (check.Problem(made.Event, blinded: !table.HasArms) is not { } problem)
            {
                usable.Add(made);
                continue;
            }

            heldBack.Add(new Refusal(made.Line, problem));
            partlyRead.Add(made.Event.Patient);
        }

        var events = usable.Select(made => Unsent(made, resend)).OfType<RowEvent>();

        Events = [.. keepsOrder ? events : InFairOrder([.. events], table, plan)];
        HeldBack = [.. heldBack.Distinct()];
        var byPatient = usable.ToLookup(made => made.Event.Patient);
        var patients = byPatient.Select(own => own.Key).Union(table.Patients.Keys);
        Changes =
        [
            .. patients.SelectMany(id =>
                ChangesOf(id, table.Patients[id], [.. byPatient[id]], !partlyRead.Contains(id))
            ),
        ];
        Vanished = [.. sent.Patients.Keys.Where(patient => !table.Patients.ContainsKey(patient))];
        CheckIdentities(table);
    }

    /// <summary>Events that add to what was sent, and contradict none of it.</summary>
    public IReadOnlyList<RowEvent> Events { get; }

    /// <summary>Says why <see cref="Events"/> are not in the table's order, if they are not.</summary>
    public List<string> Notes { get; } = [];

    public IReadOnlyList<ValueChange> Changes { get; }

    /// <summary>
    /// Patients who were sent and are not in this table. A partial export looks the same as a removal.
    /// </summary>
    public IReadOnlyList<string> Vanished { get; }

    /// <summary>Rows that the plan would reject. Once the file is corrected they go as new.</summary>
    public IReadOnlyList<Refusal> HeldBack { get; }

    /// <summary>The new rows may be sorted even where the whole table looks random.</summary>
    private IEnumerable<RowEvent> InFairOrder(List<RowEvent> events, TableEvents table, Plan plan)
    {
        if (table.FollowUps.Count == 0 || events.Count == 0)
            return Backlog.InFairOrder(events, plan, Notes.Add);
        Notes.Add(
            "Times to event go patient by patient in a shuffled order, so that a look during the load does not "
                + "favour those who failed early."
        );
        return Backlog.Scatter(events, made => made.Event.Patient);
    }

    /// <summary>A value that was sent stays as it was sent, since only a correction may change it.</summary>
    private RowEvent? Unsent(RowEvent made, bool resend)
    {
        if (!sent.Patients.TryGetValue(made.Event.Patient, out var known))
            return made;

        var isNew = datesEnrolments && SentValues.DatesEnrolment(made.Event) && !known.ContainsKey(SentValues.Enrolled);
        var fields = new List<Field>();
        foreach (var field in EventFields.Of(made.Event))
        {
            if (
                !known.TryGetValue(field.Name, out var before)
                || planned.IsLongerFollowUp(field.Name, before, field.Value)
            )
            {
                isNew = true;
                fields.Add(field);
            }
            else if (before is not null)
            {
                fields.Add(field with { Value = before });
            }
        }

        if (!isNew && !resend)
            return null;
        var e = EventFields.With(made.Event, fields);
        return made with
        {
            Event = (e.Outcomes.Length == 0 ? e with { Type = EventType.Enrolled } : e).WithContentId(),
        };
    }

    /// <param name="firstLine">Where the patient begins in the table.</param>
    /// <param name="isWhole">Whether none of the patient's rows was held back.</param>
    private IEnumerable<ValueChange> ChangesOf(string patient, long firstLine, List<RowEvent> events, bool isWhole)
    {
        foreach (var (path, before) in sent.Patients.GetValueOrDefault(patient) ?? [])
        {
            var source = events.Find(made => ValueOf(made, path) is not null);
            var now = source is null ? null : ValueOf(source, path);

            // A blinded source's baseline travels with its outcomes, so without any it shows nothing.
            var isShown = events.Count > 0 || path.StartsWith(EventFields.Outcomes, StringComparison.Ordinal);
            if (!planned.Has(path) || (now is null && !(isWhole && isShown)))
                continue;
            if (!planned.AreSame(path, before, now) && !planned.IsLongerFollowUp(path, before, now))
                yield return new ValueChange(patient, source?.Line ?? firstLine, path, before, now);
        }
    }

    private static string? ValueOf(RowEvent made, string path) =>
        EventFields.Of(made.Event).FirstOrDefault(field => field.Name == path).Value;

    private void CheckIdentities(TableEvents table)
    {
        if (!table.NamesPatients && Changes.Count + Vanished.Count > 0)
            throw new UnusableInputException(
                "the table's earlier rows have changed, and with no column of patients nothing tells whose they are; "
                    + "such a table may only grow at its end. Nothing was sent."
            );

        var arrivals = table.Patients.Keys.Where(patient => !sent.Patients.ContainsKey(patient)).ToList();
        var byDigits = arrivals.ToLookup(id => id.TrimStart('0'), Labels.Comparer);
        if (Vanished.FirstOrDefault(id => byDigits.Contains(id.TrimStart('0'))) is { } old)
            throw new UnusableInputException(
                $"patient {Phrases.Quote(old)} is now spelt {Phrases.Quote(byDigits[old.TrimStart('0')].First())}, and "
                    + "would count twice; a spreadsheet may have dropped the zeros. Restore the ids. Nothing was sent."
            );

        var allVanished = Vanished.Count > 0 && Vanished.Count == sent.Patients.Count;
        if (allVanished && arrivals.Count > 0 && Shape(arrivals[0]) != Shape(Vanished[0]))
            throw new UnusableInputException(
                $"patients were sent with ids such as {Phrases.Quote(Vanished[0])} and now have ids such as "
                    + $"{Phrases.Quote(arrivals[0])}, so each would count twice. Name the columns that were used as "
                    + "'patient' in the plan's table. Nothing was sent."
            );
    }

    /// <summary>The number of columns that an id was made from.</summary>
    private static int Shape(string id) => PatientTable.IsRowId(id) ? 0 : id.Split('/').Length;
}
