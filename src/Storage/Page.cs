namespace TrialMonitor.Storage;

/// <param name="Next">Pass it as <c>after</c> for the next page. Null on the last.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, long? Next);
