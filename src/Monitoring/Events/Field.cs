namespace TrialMonitor.Monitoring;

/// <summary>A baseline factor or an outcome. A number's value is its decimal text.</summary>
internal readonly record struct Field(string Name, string? Value);
