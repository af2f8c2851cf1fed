using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>
/// A table of any shape, seen patient by patient. Callers settle each selected row's fate, and then take the account.
/// </summary>
internal sealed partial class PatientTable
{
    private readonly Dictionary<Row, RowFate> fates = [];
    private readonly List<OutcomeColumn> outcomes;

    /// <param name="factors">The subgroups' columns.</param>
    public PatientTable(
        InputFile file,
        TableMapping mapping,
        IReadOnlyList<Endpoint> endpoints,
        IEnumerable<string> factors,
        TableOptions options
    )
    {
        var filters = mapping.Where.Concat(endpoints.SelectMany(endpoint => endpoint.Where)).ToList();
        string?[] named =
        [
            mapping.Patient,
            mapping.Arm,
            mapping.Time,
            .. factors,
            .. endpoints.Select(endpoint => endpoint.Column ?? endpoint.Name),
            .. filters.Select(filter => filter.Column),
        ];
        var wanted = named.OfType<string>().ToHashSet(Labels.Comparer);
        Columns = new ColumnFinder(TableReader.Read(file, options.Sheet, wanted), mapping.Patient, wanted, options);
        outcomes =
        [
            .. endpoints.Select(endpoint => new OutcomeColumn(Columns, endpoint, options.DecimalMark, mapping.Where)),
        ];

        Patients = Gather(new RowSelection(Columns, mapping.Where));
        var absent = new RowSelection(Columns, filters).AbsentValues().ToList();
        if (!Patients.Any(patient => patient.Selected.Count > 0))
            throw Columns.Table.Error(
                absent.FirstOrDefault()
                    ?? (fates.Count > 0 ? "no selected row names its patient" : "no row meets every 'where' at once")
            );
        Notes.AddRange(absent.Select(cause => $"In 'where', {cause}."));
    }

    public ColumnFinder Columns { get; }

    /// <summary>Those with a row that is kept, in file order.</summary>
    public IReadOnlyList<PatientRows> Patients { get; }

    public List<string> Notes => Columns.Notes;

    public void Settle(IEnumerable<Row> rows, RowFate fate)
    {
        foreach (var row in rows)
            fates[row] = fate;
    }

    public RowAccount Account()
    {
        var byFate = Columns.Table.Rows.CountBy(row => fates.GetValueOrDefault(row, RowFate.NotSelected));
        var counts = new SortedDictionary<RowFate, int>(byFate.ToDictionary());
        counts.Remove(RowFate.Used, out var used);
        return new RowAccount(Columns.Table.Rows.Count, used, counts, Notes);
    }

    /// <summary>
    /// The patient's outcomes, each from the first row that gives it. Those rows count as used until settled otherwise.
    /// </summary>
    public List<Measurement> Outcomes(PatientRows patient)
    {
        Settle(patient.Selected, RowFate.NoOutcome);
        var found = new List<Measurement>();
        foreach (var outcome in outcomes)
        {
            var values = patient
                .Selected.Where(outcome.Selection.Keeps)
                .Select(outcome.Read)
                .OfType<Measurement>()
                .ToDictionary(value => value.Row);
            Settle(values.Keys, RowFate.Repeated);
            if (OnlyValue(outcome.Column, patient, values.Keys, row => values[row].Rounded) is { } first)
                found.Add(values[first]);
        }

        Settle(found.Select(value => value.Row), RowFate.Used);
        return found;
    }

    /// <summary>
    /// Finds the row that gives a patient's arm or baseline factor. The selected rows come first. Where they are blank
    /// the patient's other rows stand in, unless the column varies within patients, as ADaM's BASE does between
    /// parameters.
    /// </summary>
    public Func<PatientRows, Row?> Baseline(Column column, Func<string, bool> isMissing)
    {
        var othersStandIn = new Lazy<bool>(() =>
            !Patients.Any(patient => Filled(patient.Selected).Any())
            || Patients.All(patient => Filled(patient.All).DistinctBy(column.Label, Labels.Comparer).Count() < 2)
        );
        return patient =>
            OnlyValue(column, patient, Filled(patient.Selected), column.Label)
            ?? (othersStandIn.Value ? OnlyValue(column, patient, Filled(patient.All), column.Label) : null);

        IEnumerable<Row> Filled(IEnumerable<Row> rows) => rows.Where(row => !isMissing(column.Label(row)));
    }

    private Row? OnlyValue(Column column, PatientRows patient, IEnumerable<Row> rows, Func<Row, string> valueOf) =>
        Conflicts.OnlyValue(
            column,
            patient.Id,
            rows,
            valueOf,
            Columns is { PatientWasGuessed: true, Patient.Name: var guess }
                ? $" If {Phrases.Quote(guess)} is not the patient, name that column with --patient or 'table.patient'; "
                    + "'none' makes each row a patient."
                : ""
        );

    private List<PatientRows> Gather(RowSelection selection)
    {
        var patients = new OrderedDictionary<string, PatientRows>(Labels.Comparer);
        foreach (var (index, row) in Columns.Table.Rows.Index())
        {
            var id = Columns.Patient?.Label(row);
            var isSelected = outcomes.Exists(outcome => outcome.Selection.Keeps(row));
            if (id is not null && Labels.IsMissing(id))
            {
                if (isSelected)
                    Settle([row], RowFate.NoPatient);
                continue;
            }

            if (id is not null && ShortenedId().IsMatch(Columns.Patient![row].Text))
                throw Columns.Patient.Error(
                    row,
                    "is a long id that a spreadsheet has rounded; export the column again, as text"
                );
            id ??= $"row-{index + 1}";
            if (!patients.TryGetValue(id, out var patient))
            {
                patient = new PatientRows(id);
                patients.Add(id, patient);
            }

            patient.All.Add(row);
            if (patient.FirstKept is null && (isSelected || selection.Keeps(row)))
                patient.FirstKept = row;
            if (isSelected)
                patient.Selected.Add(row);
        }

        return [.. patients.Values.Where(patient => patient.FirstKept is not null)];
    }

    [GeneratedRegex(@"\A[0-9]([.,][0-9]{1,5})?E\+[1-9][0-9]\z")]
    private static partial Regex ShortenedId();
}
