namespace TrialMonitor.Web;

/// <summary>Marks the route that reads events from its body itself, whatever their media type.</summary>
internal sealed record TakesEvents;
