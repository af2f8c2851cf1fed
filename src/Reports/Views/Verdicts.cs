namespace TrialMonitor.Reports;

/// <summary>The short names and states by which pages refer to analyses, checks and alerts.</summary>
internal static class Verdicts
{
    public static string Name(AnalysisKey key, DisplayNames names) =>
        $"{names.Endpoint(key.Endpoint)} by {names.Subgroup(key.Subgroup)} ({names.ArmInProse(key.Treatment)})";

    public static string Name(LookDigest look, DisplayNames names) =>
        $"Look {look.Number} of {names.Endpoint(look.Endpoint)}";

    public static string Comparison(ThresholdCheck check) =>
        check.Note is { } note
            ? $"p = {Prose.P(check.P)}; {Wording.Of(note)}"
            : $"p = {Prose.P(check.P)} against a boundary of {Prose.P(check.Level)}";

    /// <summary>Which data a result rests on.</summary>
    /// <param name="look">Null for a test that was no look.</param>
    public static string Basis(Look? look, Plan plan)
    {
        if (look is null)
            return "All the data, compared with no threshold";
        var cutoff = look.Cutoff is null ? "" : $", with data up to {Prose.Time(look.Cutoff)}";
        var earlierPlan = look.PlanHash == plan.Hash ? "" : $", under the earlier plan {look.PlanHash}";
        return $"Look {look.Number} ({Of(look.Trigger)}){cutoff}{earlierPlan}";
    }

    public static string Of(Threshold threshold) =>
        Prose
            .Sentence(Wording.Of(threshold))
            .Replace("Obrien-fleming", "O’Brien-Fleming", StringComparison.Ordinal)
            .Replace("Hwang-shih-decani", "Hwang-Shih-DeCani", StringComparison.Ordinal);

    public static string Of(Trigger trigger) =>
        trigger switch
        {
            Trigger.Patients => "patient count",
            Trigger.Events => "event count",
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
            AlertState.Voided => "Void",
            AlertState.Cleared => "Cleared",
            AlertState.Unsupported => "No longer supported",
            _ => "Supported again",
        };

    private static Tone ToneOfCrossing(bool controlled) => controlled ? Tone.Crossed : Tone.Watch;
}
