namespace TrialMonitor.Reports;

/// <summary>The short names and states by which pages refer to analyses, checks and alerts.</summary>
internal static class Verdicts
{
    public static string Name(AnalysisKey key) => $"{key.Endpoint} by {key.Subgroup}, {key.Treatment}";

    public static string Comparison(ThresholdCheck check) =>
        check.Note is { } note
            ? $"p = {Figures.P(check.P)}; {Wording.Of(note)}"
            : $"p = {Figures.P(check.P)} against a level of {Figures.P(check.Level)}";

    public static string Basis(Look look, Plan plan) =>
        $"Look {look.Number} ({Of(look.Trigger)}), with data up to {(look.Cutoff is null ? "an unknown time" : Parts.Time(look.Cutoff))}"
        + (look.PlanHash == plan.Hash ? "" : $", under the earlier plan {look.PlanHash}");

    public static string Of(Trigger trigger) =>
        trigger switch
        {
            Trigger.Patients => "patient count",
            Trigger.Cron => "calendar",
            Trigger.Request => "on request",
            _ => "final look",
        };

    public static Html Badge(Tone tone) =>
        Parts.Badge(
            tone,
            tone switch
            {
                Tone.Crossed => "Crossed",
                Tone.Watch => "Watch light",
                Tone.Clear => "Not crossed",
                _ => "Not tested",
            }
        );

    public static Tone ToneOf(ThresholdCheck check) =>
        check switch
        {
            { Note: not null } => Tone.Neutral,
            { Crossed: false } => Tone.Clear,
            _ => check.Controlled ? Tone.Crossed : Tone.Watch,
        };

    public static Tone ToneOf(Alert alert) =>
        alert.State is AlertState.Cleared or AlertState.Unsupported ? Tone.Neutral
        : alert.Controlled ? Tone.Crossed
        : Tone.Watch;

    public static string Headline(Alert alert) =>
        alert.State switch
        {
            AlertState.Firing => alert.Controlled ? "Crossed" : "Watch light",
            AlertState.Cleared => "Cleared",
            AlertState.Unsupported => "No longer supported",
            _ => "Supported again",
        };

    public static Html Badge(Alert alert) => Parts.Badge(ToneOf(alert), Headline(alert));
}
