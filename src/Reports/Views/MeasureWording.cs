namespace TrialMonitor.Reports;

/// <summary>What each measure of effect is called, and what it means, for a reader who is no statistician.</summary>
internal static class MeasureWording
{
    public static string Heading(EffectMeasure measure) =>
        measure == EffectMeasure.MedianShift ? "Median difference" : Prose.Sentence(measure.Name());

    /// <summary>The line under the heading.</summary>
    /// <param name="unit">The outcome's, if the plan gives it.</param>
    public static string Detail(EffectMeasure measure, string? unit) =>
        measure switch
        {
            EffectMeasure.MedianShift when unit is not null => $"{unit}, with 95% interval",
            EffectMeasure.RiskDifference => "percentage points, with 95% interval",
            _ => "with 95% interval",
        };

    public static string Meaning(EffectMeasure measure, ResultView view) =>
        measure switch
        {
            EffectMeasure.MedianShift =>
                "The median difference is a typical treated patient’s outcome minus a typical control’s.",
            EffectMeasure.MedianRatio =>
                "The median ratio is a typical treated patient’s outcome divided by a typical control’s.",
            EffectMeasure.HazardRatio => "A hazard ratio below 1 means that events come more slowly with treatment.",
            EffectMeasure.RiskDifference =>
                $"An event is {view.EventValue}. A difference below 0 means that it is rarer with treatment.",
            _ when view.CountsEvents =>
                $"An event is {view.EventValue}. A ratio below 1 means that it is rarer with treatment.",
            _ => "An odds ratio above 1 means that outcomes tend to be higher with treatment.",
        };

    /// <summary>What lies on each side of no effect.</summary>
    public static (string Below, string Above) Sides(ResultView view) =>
        view.Favourable switch
        {
            Better.Lower => ("Favours treatment", "Favours control"),
            Better.Higher => ("Favours control", "Favours treatment"),
            _ when view.CountsEvents => ("Fewer events if treated", "More events if treated"),
            _ => ("Lower if treated", "Higher if treated"),
        };
}
