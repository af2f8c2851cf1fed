namespace TrialMonitor.Tables;

internal sealed class PatientRows(string id)
{
    public string Id => id;

    public List<Row> All { get; } = [];

    /// <summary>The rows from which some endpoint reads.</summary>
    public List<Row> Selected { get; } = [];

    /// <summary>The first row that is selected, or that the table's own <c>where</c> keeps.</summary>
    public Row? FirstKept { get; set; }
}
