namespace TrialMonitor.Monitoring;

/// <summary>The look that an alert is about, and the correction that prompted it if one did.</summary>
internal sealed record Occasion(string Trial, int Look, DateTimeOffset? Cutoff, string PlanHash, string? EventId = null)
{
    public static Occasion Of(Look look) => new(look.Trial, look.Number, look.Cutoff, look.PlanHash);
}
