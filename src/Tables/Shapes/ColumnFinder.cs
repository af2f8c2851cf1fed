namespace TrialMonitor.Tables;

/// <summary>
/// Finds a column in the table, or else in the baseline file, which is joined on the patient. Each comes with the
/// codes that the mapping declares for it.
/// </summary>
internal sealed class ColumnFinder
{
    private readonly TableMapping mapping;
    private readonly Table? baseline;
    private readonly ILookup<string, Row>? baselineRows;

    public ColumnFinder(Table table, TableMapping mapping, IReadOnlyCollection<string> wanted, TableOptions options)
    {
        this.mapping = mapping;
        Table = table;
        Notes = [.. table.Notes];
        var patientColumns = FindPatientColumns();
        if (patientColumns.Count > 0)
            Patient = new PatientKey([.. patientColumns.Select(name => Declared(table, name))]);
        if (options.BaselineFile is { } path)
        {
            if (Patient is null)
                throw table.Error(
                    "a baseline file is joined on the patient; "
                        + "name that column with --patient, or 'table.patient' in a plan"
                );
            using var file = options.Open(path, Stream.Null);
            baseline = TableReader.Read(
                file,
                sheet: null,
                [.. patientColumns, .. wanted.Where(name => !table.Has(name))]
            );
            baselineRows = baseline.Rows.ToLookup(PatientKey.Of(baseline, patientColumns).Id, Labels.Comparer);
            Notes.AddRange(baseline.Notes);
            NoteAbsentPatients(Patient, baseline, baselineRows);
        }

        NoteAbsentColumns();
    }

    public Table Table { get; }

    /// <summary>Null if each row is a patient.</summary>
    public PatientKey? Patient { get; }

    public bool PatientWasGuessed => mapping.PatientColumns.Count == 0;

    public List<string> Notes { get; }

    /// <summary>The names that <see cref="Find"/> can tell apart.</summary>
    public IEnumerable<string> Names =>
        Table.UniqueColumns.Union(baseline?.UniqueColumns.Where(name => !Table.Has(name)) ?? []);

    public bool Has(string name) => Table.Has(name) || baseline?.Has(name) == true;

    public Column Find(string name)
    {
        if (Table.Has(name) || baseline is null)
            return Declared(Table, name);
        if (!baseline.Has(name))
            throw Table.NoColumn(name, Table.Columns.Concat(baseline.Columns));

        var column = Declared(baseline, name);
        return column.Through(row =>
        {
            var patient = Patient!.Id(row);
            var filled = baselineRows![patient].Where(source => source[column.Index].Text != "");
            return Conflicts.OnlyValue(column, patient, filled, column.Label);
        });
    }

    /// <summary>
    /// In a REDCap export, a field that is filled on patients' first rows alone describes all their rows.
    /// </summary>
    public Column FindForFilter(string name)
    {
        var column = Find(name);
        if (Patient is null || !Table.Has(name) || !KnownColumns.IsRedcap(Table))
            return column;
        var firstRows = Table.Rows.DistinctBy(Patient.Id, Labels.Comparer).ToDictionary(Patient.Id, Labels.Comparer);
        var isBaseline = Table.Rows.All(row => column[row].Text == "" || firstRows[Patient.Id(row)] == row);
        return isBaseline ? column.Through(row => firstRows[Patient.Id(row)]) : column;
    }

    private IReadOnlyList<string> FindPatientColumns()
    {
        if (PatientWasGuessed)
        {
            var guess = PatientGuess.Of(Table, mapping.Arm);
            if (guess.Note is not null)
                Notes.Add(guess.Note);
            return guess.Columns;
        }

        if (mapping.PatientColumns is not [var name] || Table.Has(name))
            return mapping.PatientColumns;
        return Labels.Same(name, PatientKey.None) ? [] : name.Split(',', StringSplitOptions.TrimEntries);
    }

    private Column Declared(Table table, string name) =>
        new Column(table, table.IndexOf(name)).Declaring(
            ValuesFor(name, mapping.Missing),
            ValuesFor(name, mapping.NotMissing)
        );

    private static IEnumerable<string> ValuesFor(string column, IEnumerable<RowFilter> declared) =>
        declared.Where(entry => Labels.Same(entry.Column, column)).Select(entry => entry.Value);

    /// <summary>A blinded source's table lacks the arm by design.</summary>
    private void NoteAbsentColumns()
    {
        foreach (var entry in mapping.Missing.Concat(mapping.NotMissing))
        {
            if (!Has(entry.Column) && !Labels.Same(entry.Column, mapping.Arm))
                Notes.Add(
                    $"Codes are declared for {Phrases.Quote(entry.Column)}, which is not a column; "
                        + $"{Phrases.Nearest(entry.Column, Names)}."
                );
        }
    }

    private void NoteAbsentPatients(PatientKey patient, Table joined, ILookup<string, Row> rows)
    {
        var patients = Table.Rows.Select(patient.Id).Where(id => id != "").Distinct(Labels.Comparer).ToList();
        var absent = patients.FindAll(id => !rows.Contains(id));
        if (absent.Count == 0)
            return;
        if (absent.Count == patients.Count)
        {
            var nearest = Phrases.Nearest(absent[0], rows.Select(known => known.Key));
            throw joined.Error(
                $"it has none of the patients of {Table.Name}; for {Phrases.Quote(absent[0])} {nearest}"
            );
        }

        var names = Phrases.List(absent.Select(Phrases.Quote));
        Notes.Add($"{joined.Name} lacks {Phrases.Count(absent.Count, "patient")}: {names}.");
    }
}
