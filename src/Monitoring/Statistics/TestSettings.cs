namespace TrialMonitor.Monitoring;

/// <summary>How an <see cref="EndpointSample"/> is tested.</summary>
/// <param name="MinPerCell">A stratum is left out until both its arms have this many patients.</param>
internal sealed record TestSettings(int MinPerCell)
{
    public ResultDetail Detail { get; init; } = ResultDetail.Full;
}
