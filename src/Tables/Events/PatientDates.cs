namespace TrialMonitor.Tables;

/// <summary>When each patient enrolled and each outcome came, as far as the table says.</summary>
internal sealed class PatientDates
{
    private readonly DateColumn? enrolments;
    private readonly Lazy<bool> timeIsPerPatient;

    public PatientDates(PatientTable table, TableMapping mapping, TableOptions options)
    {
        Times = mapping.Time is null ? null : new DateColumn(table.Columns.Find(mapping.Time), options);
        enrolments = mapping.Enrolled is null ? null : new DateColumn(table.Columns.Find(mapping.Enrolled), options);
        timeIsPerPatient = new(() => table.Patients.All(patient => Dates(Times, patient.All).Distinct().Count() < 2));
    }

    /// <summary>The column of outcomes' dates.</summary>
    public DateColumn? Times { get; }

    public bool HasEnrolments => enrolments is not null;

    /// <summary>From the selected rows if they give it, since ADaM's start may differ between parameters.</summary>
    public DateTimeOffset? Enrolled(PatientRows patient) =>
        Dates(enrolments, patient.Selected).Min() ?? Dates(enrolments, patient.All).Min();

    public DateTimeOffset? Earliest(PatientRows patient) => Dates(Times, patient.All).Min();

    /// <summary>
    /// A patient's only date may stand on the first row alone. One visit's date never stands in for another's. In a
    /// table that dates nothing but enrolments, outcomes count then.
    /// </summary>
    public DateTimeOffset? OfOutcome(PatientRows patient, Row row)
    {
        if (Times is null)
            return Enrolled(patient);
        return Times.Read(row) ?? (timeIsPerPatient.Value ? Earliest(patient) : null);
    }

    public IEnumerable<string> Notes() => [.. Times?.Notes() ?? [], .. enrolments?.Notes() ?? []];

    private static IEnumerable<DateTimeOffset?> Dates(DateColumn? column, IEnumerable<Row> rows) =>
        column is null ? [] : rows.Select(column.Read).Where(date => date is not null);
}
