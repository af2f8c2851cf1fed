namespace TrialMonitor.Monitoring;

/// <summary>A look at which a spending threshold spent alpha.</summary>
/// <param name="Number">The look's number.</param>
/// <param name="Model">Looks of one model share a boundary.</param>
/// <param name="CumulativeAlpha">What this look and all before it may spend together.</param>
/// <param name="Rules">Those in force at the look.</param>
internal sealed record BoundaryLook(
    int Number,
    NullModel Model,
    IReadOnlyList<BoundaryStratum> Strata,
    double CumulativeAlpha,
    RulesVersion Rules
);
