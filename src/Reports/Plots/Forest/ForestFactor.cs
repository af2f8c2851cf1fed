namespace TrialMonitor.Reports;

/// <summary>One subgroup factor of a forest plot.</summary>
/// <param name="Standing">Null if no look has compared it with a threshold.</param>
internal sealed record ForestFactor(ResultView View, AnalysisStanding? Standing = null)
{
    public double? P => Standing?.Current?.P ?? View.Result.ControlledP;

    /// <summary>Its heading, and a row for each subgroup.</summary>
    public int RowCount => 1 + View.Result.Strata.Count + View.Result.LeftOut.Count;
}
