namespace TrialMonitor.Monitoring;

/// <summary>The columns that turn a table's rows into events, and how its file is to be read.</summary>
internal sealed record TableMapping
{
    /// <summary>The columns that together name a patient. With none, the reader looks for a column of ids.</summary>
    public IReadOnlyList<string> PatientColumns { get; init; } = [];

    /// <summary>Null for a blinded source, whose table has no arms.</summary>
    public string? Arm { get; init; }

    /// <summary>The date of each row's outcome.</summary>
    public string? Time { get; init; }

    /// <summary>The date of each patient's enrolment.</summary>
    public string? Enrolled { get; init; }

    public IReadOnlyList<RowFilter> Where { get; init; } = [];

    /// <summary>Codes that mean missing, each with its column.</summary>
    public IReadOnlyList<RowFilter> Missing { get; init; } = [];

    /// <summary>Labels such as NA that are real values, each with its column.</summary>
    public IReadOnlyList<RowFilter> NotMissing { get; init; } = [];

    /// <summary>A second table of baseline factors, joined on the patient. Relative to the plan's folder.</summary>
    public string? BaselineFile { get; init; }

    public string? Sheet { get; init; }
    public string? Encoding { get; init; }
    public DecimalMark? DecimalMark { get; init; }
    public DateOrder? DateOrder { get; init; }
    public PartialDates? PartialDates { get; init; }
}
