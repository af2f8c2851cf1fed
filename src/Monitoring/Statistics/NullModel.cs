namespace TrialMonitor.Monitoring;

/// <summary>Which kind of information a result's boundary follows. An amendment may change it.</summary>
/// <param name="InformationScale">Null for the paper's statistic, whose boundary follows cell sizes.</param>
internal readonly record struct NullModel(Scale? InformationScale)
{
    public static NullModel Of(Result result) => new(result.Strata[0].Information is null ? null : result.Scale);

    public LookBoundary NewBoundary() => InformationScale is null ? new CellSizeBoundary() : new EffectBoundary();
}
