using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>
/// A table of any shape, seen patient by patient. Callers settle each selected row's fate, and then take the account.
/// </summary>
internal sealed partial class PatientTable
{
    /// <summary>Begins the id of a patient who is known only by a place in the file.</summary>
    private const string RowIdPrefix = "row-";

    private readonly Dictionary<Row, RowFate> fates = [];
    private readonly List<OutcomeColumn> outcomes;
    private readonly List<Measurement> measured = [];

    public PatientTable(
        ColumnFinder columns,
        TableMapping mapping,
        IReadOnlyList<Endpoint> endpoints,
        DecimalMark? mark
    )
    {
        Columns = columns;
        outcomes = [.. endpoints.Select(endpoint => new OutcomeColumn(columns, endpoint, mark, mapping.Where))];
        Patients = Gather(new RowSelection(columns, mapping.Where));

        var filters = mapping.Where.Concat(endpoints.SelectMany(endpoint => endpoint.Where));
        var absent = new RowSelection(columns, filters).AbsentValues().ToList();
        if (!Patients.Any(patient => patient.Selected.Count > 0))
        {
            var cause = fates.Count > 0 ? "no selected row names its patient" : "no row meets every 'where' at once";
            throw columns.Table.Error(absent.FirstOrDefault() ?? cause);
        }

        Notes.AddRange(absent.Select(cause => $"In 'where', {cause}."));
    }

    /// <summary>The columns by which a reader finds the header and the sheet.</summary>
    /// <param name="factors">The columns of subgroups and blocks.</param>
    public static HashSet<string> WantedColumns(
        TableMapping mapping,
        IReadOnlyList<Endpoint> endpoints,
        IEnumerable<string> factors
    )
    {
        List<string?> named = [.. mapping.PatientColumns, mapping.Arm, mapping.Time, mapping.Enrolled, .. factors];
        named.AddRange(mapping.Where.Select(filter => filter.Column));
        foreach (var endpoint in endpoints)
            named.AddRange([
                endpoint.Column ?? endpoint.Name,
                endpoint.Status,
                .. endpoint.Where.Select(filter => filter.Column),
            ]);
        return named.OfType<string>().ToHashSet(Labels.Comparer);
    }

    public ColumnFinder Columns { get; }

    /// <summary>Those with a row that is kept, in file order.</summary>
    public IReadOnlyList<PatientRows> Patients { get; }

    public List<string> Notes => Columns.Notes;

    public static bool IsRowId(string id) => id.StartsWith(RowIdPrefix, StringComparison.Ordinal);

    public void Settle(IEnumerable<Row> rows, RowFate fate)
    {
        foreach (var row in rows)
            fates[row] = fate;
    }

    /// <summary>Checks what only all the outcomes together can show. Call it once they have been read.</summary>
    /// <exception cref="UnusableInputException">An endpoint has more distinct values than its scale allows.</exception>
    public void ReviewOutcomes()
    {
        foreach (var outcome in outcomes)
        {
            var own = measured.FindAll(one => ReferenceEquals(one.Endpoint, outcome.Endpoint));
            outcome.CheckDistinctValues(own);
            Notes.AddRange(outcome.Notes(own));
        }
    }

    public RowAccount Account()
    {
        var counts = new int[(int)RowFate.Rejected + 1];
        foreach (var row in Columns.Table.Rows)
            counts[(int)fates.GetValueOrDefault(row, RowFate.NotSelected)]++;

        var leftOut = new Dictionary<RowFate, int>();
        for (var fate = RowFate.NotSelected; fate <= RowFate.Rejected; fate++)
        {
            if (counts[(int)fate] > 0)
                leftOut[fate] = counts[(int)fate];
        }

        return new RowAccount(Columns.Table.Rows.Count, counts[(int)RowFate.Used], leftOut, [.. Notes.Distinct()]);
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
        measured.AddRange(found);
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
            var id = Columns.Patient?.Id(row);
            var isSelected = outcomes.Exists(outcome => outcome.Selection.Keeps(row));
            if (id == "")
            {
                if (isSelected)
                    Settle([row], RowFate.NoPatient);
                continue;
            }

            RefuseRoundedId(row);
            id ??= $"{RowIdPrefix}{index + 1}";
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

    private void RefuseRoundedId(Row row)
    {
        foreach (var column in Columns.Patient?.Columns ?? [])
        {
            if (column[row].Text.Contains('+') && ShortenedId().IsMatch(column[row].Text))
                throw column.Error(
                    row,
                    "is a long id that a spreadsheet has rounded; export the column again, as text"
                );
        }
    }

    [GeneratedRegex(@"\A[0-9]([.,][0-9]{1,5})?E\+[1-9][0-9]\z")]
    private static partial Regex ShortenedId();
}
