using System.Text;
using TrialMonitor.Tables;

namespace TrialMonitor.Ingest.Publishing;

/// <summary>What a destination has acknowledged of a table.</summary>
/// <param name="Patients">
/// By patient, then by a field's path such as "outcomes.score". Null is a value that a correction removed.
/// </param>
/// <param name="Corrections">
/// The JSON of each correction, oldest first, to be sent again to a store that lost it.
/// </param>
internal sealed record SentValues(Dictionary<string, Dictionary<string, string?>> Patients, List<string> Corrections)
{
    /// <summary>The path under which a patient's date of enrolment is noted.</summary>
    public const string Enrolled = "enrolled";

    public static SentValues None => new([], []);

    public static bool DatesEnrolment(TrialEvent e) => e is { Type: EventType.Enrolled, Time: not null };

    /// <summary>
    /// Patients who were sent by their row numbers stay so, whichever column the reader would guess today.
    /// </summary>
    public Plan WithSamePatients(Plan plan)
    {
        if (plan.Table is not { PatientColumns.Count: 0 } mapping || Patients.Count == 0)
            return plan;
        var byRow = mapping with { PatientColumns = [PatientKey.None] };
        return Patients.Keys.All(PatientTable.IsRowId) ? plan with { Table = byRow } : plan;
    }

    public void Note(TrialEvent acknowledged)
    {
        Patients.TryAdd(acknowledged.Patient, []);
        var values = Patients[acknowledged.Patient];
        foreach (var (path, value) in EventFields.Of(acknowledged))
            values[path] = value;
        if (DatesEnrolment(acknowledged))
            values.TryAdd(Enrolled, Times.Iso(acknowledged.Time!.Value));
        if (acknowledged.Type == EventType.Correction)
            Corrections.Add(Encoding.UTF8.GetString(EventJson.Write(acknowledged)));
    }

    public List<TrialEvent> ReadCorrections()
    {
        var parser = new EventParser(Limits.Default);
        return [.. Corrections.Select(json => parser.Parse(Encoding.UTF8.GetBytes(json)).Event).OfType<TrialEvent>()];
    }

    /// <summary>The removed values whose corrections are not on record, as in a record from release 1.0.</summary>
    public ILookup<string, Field> RemovalsWithoutCorrection()
    {
        var corrections = ReadCorrections().ToLookup(correction => correction.Patient);
        var removals = new List<(string Patient, Field Field)>();
        foreach (var (patient, values) in Patients)
        {
            var removed = values.Where(value => value.Value is null).Select(value => new Field(value.Key, null));
            var onRecord = corrections[patient].SelectMany(EventFields.Of);
            removals.AddRange(removed.Except(onRecord).Select(field => (patient, field)));
        }

        return removals.ToLookup(removal => removal.Patient, removal => removal.Field);
    }
}
