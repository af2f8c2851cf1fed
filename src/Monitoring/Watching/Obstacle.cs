namespace TrialMonitor.Monitoring;

/// <summary>Something that keeps analyses from raising an alert, or soon will.</summary>
/// <param name="Blinds">Whether some analysis could not raise an alert because of it.</param>
/// <param name="Keys">One for each thing that it covers. The statistician is told again when a new one appears.</param>
internal sealed record Obstacle(Limitation Limitation, bool Blinds, IReadOnlyList<string> Keys)
{
    /// <summary>False while it is only what every trial begins with, or has a notice of its own.</summary>
    public bool IsNews { get; init; } = true;
}
