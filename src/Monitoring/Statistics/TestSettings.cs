namespace TrialMonitor.Monitoring;

/// <summary>How an <see cref="EndpointSample"/> is tested.</summary>
/// <param name="MinPerCell">A stratum is left out until both its arms have this many patients.</param>
internal sealed record TestSettings(int MinPerCell)
{
    /// <summary>
    /// On the odds, risk and hazard scales, a stratum is also left out until it has this many events.
    /// </summary>
    public int MinEvents { get; init; } = 1;

    public Statistic Statistic { get; init; } = Statistic.Paper;

    /// <summary>Whether observations name blocks, so that the result counts those left unmatched.</summary>
    public bool HasBlocks { get; init; }

    /// <summary>Decides which fields a result has.</summary>
    public RulesVersion Rules { get; init; } = Monitoring.Rules.Current;
}
