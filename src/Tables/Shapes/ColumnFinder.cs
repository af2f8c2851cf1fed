namespace TrialMonitor.Tables;

/// <summary>Finds a column in the table, or else in the baseline file, which is joined on the patient.</summary>
internal sealed class ColumnFinder
{
    /// <summary>As the patient column, says that each row is a patient even though a column looks like an id.</summary>
    private const string NoPatientColumn = "none";

    private readonly Table? baseline;
    private readonly ILookup<string, Row>? baselineRows;

    public ColumnFinder(Table table, string? patient, IReadOnlyCollection<string> wanted, TableOptions options)
    {
        Table = table;
        Notes = [.. table.Notes];
        var name =
            Labels.Same(patient, NoPatientColumn) && !table.Has(NoPatientColumn)
                ? null
                : patient ?? KnownColumns.Patient(table);
        Patient = name is null ? null : new Column(table, table.IndexOf(name));
        PatientWasGuessed = patient is null;
        if (options.BaselineFile is not { } path)
            return;
        if (Patient is null)
            throw table.Error(
                "a baseline file is joined on the patient; name that column with --patient, "
                    + "or 'table.patient' in a plan"
            );

        using var file = InputFile.Open(path, Stream.Null, options.Encoding, options.MaxExpandedBytes);
        baseline = TableReader.Read(file, sheet: null, [Patient.Name, .. wanted.Where(column => !table.Has(column))]);
        var key = new Column(baseline, baseline.IndexOf(Patient.Name));
        baselineRows = baseline.Rows.ToLookup(key.Label, Labels.Comparer);
        Notes.AddRange(baseline.Notes);
        NoteAbsentPatients(Patient, baseline, baselineRows);
    }

    public Table Table { get; }

    /// <summary>Null if each row is a patient.</summary>
    public Column? Patient { get; }

    public bool PatientWasGuessed { get; }

    public List<string> Notes { get; }

    /// <summary>The names that <see cref="Find"/> can tell apart.</summary>
    public IEnumerable<string> Names =>
        Unique(Table).Union(baseline is null ? [] : Unique(baseline).Where(name => !Table.Has(name)));

    public Column Find(string name)
    {
        if (Table.Has(name) || baseline is null)
            return new Column(Table, Table.IndexOf(name));
        if (!baseline.Has(name))
            throw Table.NoColumn(name, Table.Columns.Concat(baseline.Columns));

        var column = new Column(baseline, baseline.IndexOf(name));
        return column.Through(row =>
        {
            var patient = Patient!.Label(row);
            return Conflicts.OnlyValue(
                column,
                patient,
                baselineRows![patient].Where(source => column[source].Text != ""),
                column.Label
            );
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
        var firstRows = Table
            .Rows.DistinctBy(Patient.Label, Labels.Comparer)
            .ToDictionary(Patient.Label, Labels.Comparer);
        var isBaseline = Table.Rows.All(row => column[row].Text == "" || firstRows[Patient.Label(row)] == row);
        return isBaseline ? column.Through(row => firstRows[Patient.Label(row)]) : column;
    }

    private static IEnumerable<string> Unique(Table table) =>
        table
            .Columns.CountBy(name => name, Labels.Comparer)
            .Where(name => name is { Key: not "", Value: 1 })
            .Select(name => name.Key);

    private void NoteAbsentPatients(Column patient, Table joined, ILookup<string, Row> rows)
    {
        var patients = Table.Rows.Select(patient.Label).Where(id => id != "").Distinct(Labels.Comparer).ToList();
        var absent = patients.FindAll(id => !rows.Contains(id));
        if (absent.Count > 0 && absent.Count == patients.Count)
        {
            var nearest = Phrases.Nearest(absent[0], rows.Select(known => known.Key));
            throw joined.Error(
                $"it has none of the patients of {Table.Name}; for {Phrases.Quote(absent[0])} {nearest}"
            );
        }

        if (absent.Count > 0)
            Notes.Add(
                $"{joined.Name} lacks {Phrases.Count(absent.Count, "patient")}: "
                    + $"{Phrases.List(absent.Select(Phrases.Quote))}."
            );
    }
}
