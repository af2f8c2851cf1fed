namespace TrialMonitor.Simulation;

/// <summary>What is kept close to its target shares, and not left to chance.</summary>
internal enum Balance
{
    None,

    /// <summary>Arms within each combination of strata, as stratified block randomisation does.</summary>
    Arms,

    /// <summary>The strata too, so that all cells grow in step.</summary>
    Cells,
}
