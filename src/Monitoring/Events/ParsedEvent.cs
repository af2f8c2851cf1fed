namespace TrialMonitor.Monitoring;

/// <summary>
/// An event, or why its bytes are not one. A problem never quotes the input, so it is safe to show anyone.
/// </summary>
/// <param name="Trial">The trial that the input names, if that much could be read.</param>
internal readonly record struct ParsedEvent(TrialEvent? Event, string? Problem, string? Trial);
