namespace TrialMonitor.Live;

/// <summary>What a service is told to monitor.</summary>
/// <param name="Plans">Those whose files could be read.</param>
internal sealed record PlanSet(IReadOnlyList<SourcedPlan> Plans)
{
    /// <summary>An error for each file that could not.</summary>
    public IReadOnlyList<string> Errors { get; init; } = [];

    /// <summary>
    /// Trials in the store that have no plan file on purpose: they are retired, or another replica's.
    /// </summary>
    public IReadOnlyList<string> Skipped { get; init; } = [];
}
