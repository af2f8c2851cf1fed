namespace TrialMonitor.Reports;

/// <summary>One test's result, with what is needed to put it in words.</summary>
public sealed class ResultView
{
    internal ResultView(Result result, string treatment, string control, Better? better)
    {
        Result = result;
        Treatment = treatment;
        Control = control;
        Better = better;
    }

    internal Result Result { get; }
    internal string Treatment { get; }
    internal string Control { get; }
    internal Better? Better { get; }

    /// <summary>Null for a single test on a table.</summary>
    internal Analysis? Analysis => Result as Analysis;

    internal bool IsRatio => Result.Measure.IsRatio();

    /// <summary>The word between "treated" and "control" that says how they are compared.</summary>
    internal string Contrast => IsRatio ? "over" : "minus";

    internal static ResultView Of(Analysis analysis) =>
        new(analysis, analysis.Treatment, analysis.Control, analysis.Better);
}
