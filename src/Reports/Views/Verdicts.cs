namespace TrialMonitor.Reports;

/// <summary>The short names and states by which pages refer to analyses, checks and alerts.</summary>
internal static class Verdicts
{
    public static string Name(AnalysisKey key) => $"{key.Endpoint} by {key.Subgroup}, {key.Treatment}";

    public static string Comparison(ThresholdCheck check) =>
        check.Note is { } note
            ? $"p = {Figures.P(check.P)}; {Wording.Of(note)}"
            : $"p = {Figures.P(check.P)} against a level of {Figures.P(check.Level)}";

    /// <summary>Which data a look rests on.</summary>
    public static string Basis(Look look, Plan plan)
    {
        var cutoff = look.Cutoff is null ? "an unknown time" : Prose.Time(look.Cutoff);
        var earlierPlan = look.PlanHash == plan.Hash ? "" : $", under the earlier plan {look.PlanHash}";
        return $"Look {look.Number} ({Of(look.Trigger)}), with data up to {cutoff}{earlierPlan}";
    }

    public static string Of(Trigger trigger) =>
        trigger switch
        {
            Trigger.Patients => "patient count",
            Trigger.Cron => "calendar",
            Trigger.Request => "on request",
            _ => "final look",
        };

    public static string Of(Tone tone) =>
        tone switch
        {
            Tone.Crossed => "Crossed",
            Tone.Watch => "Watch light",
            Tone.Clear => "Not crossed",
            _ => "Not tested",
        };

    public static Tone ToneOf(ThresholdCheck check)
    {
        if (check.Note is not null)
            return Tone.Neutral;
        return check.Crossed ? ToneOfCrossing(check.Controlled) : Tone.Clear;
    }

    public static Tone ToneOf(Alert alert) =>
        alert.State is AlertState.Firing or AlertState.Reinstated ? ToneOfCrossing(alert.Controlled) : Tone.Neutral;

    public static string Headline(Alert alert) =>
        alert.State switch
        {
            AlertState.Firing => Of(ToneOf(alert)),
            AlertState.Cleared => "Cleared",
            AlertState.Unsupported => "No longer supported",
            _ => "Supported again",
        };

    private static Tone ToneOfCrossing(bool controlled) => controlled ? Tone.Crossed : Tone.Watch;
}
