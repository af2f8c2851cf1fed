namespace TrialMonitor.Reports;

/// <summary>Which report of a trial to make.</summary>
internal sealed record ReportOptions
{
    /// <summary>Pooled counts only, for the sponsor.</summary>
    public bool Open { get; init; }

    /// <summary>The trial as it stood when the last endpoint reached this look. By default, as it stands.</summary>
    public int? Look { get; init; }

    /// <summary>The plan is not one that the trial ran under.</summary>
    public bool PostHoc { get; init; }

    /// <summary>What the table reader assumed or dropped, for the closed report.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What limited the monitor when the data ended, and which looks are void.</summary>
    public WatchState? Watch { get; init; }
}
