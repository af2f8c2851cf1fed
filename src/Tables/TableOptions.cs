namespace TrialMonitor.Tables;

/// <summary>What a table's file may not say for itself.</summary>
internal sealed record TableOptions
{
    public string? Sheet { get; init; }
    public string? Encoding { get; init; }
    public DecimalMark? DecimalMark { get; init; }
    public DateOrder? DateOrder { get; init; }
    public PartialDates? PartialDates { get; init; }
    public string? BaselineFile { get; init; }

    /// <summary>Whether undated rows count in file order even if that order follows the data.</summary>
    public bool KeepsOrder { get; init; }

    public long MaxExpandedBytes { get; init; } = Archives.DefaultMaxExpandedBytes;

    /// <summary>Takes from the plan whatever is not set here.</summary>
    public TableOptions Over(TableMapping? plan, string planPath)
    {
        if (plan is null)
            return this;
        var planFolder = Path.GetDirectoryName(planPath) ?? "";
        var plannedBaseline = plan.BaselineFile is null ? null : Path.Combine(planFolder, plan.BaselineFile);
        return this with
        {
            Sheet = Sheet ?? plan.Sheet,
            Encoding = Encoding ?? plan.Encoding,
            DecimalMark = DecimalMark ?? plan.DecimalMark,
            DateOrder = DateOrder ?? plan.DateOrder,
            PartialDates = PartialDates ?? plan.PartialDates,
            BaselineFile = BaselineFile ?? plannedBaseline,
        };
    }

    public InputFile Open(string path, Stream standardInput) =>
        InputFile.Open(path, standardInput, Encoding, MaxExpandedBytes);
}
