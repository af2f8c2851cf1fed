namespace TrialMonitor.Reports;

/// <summary>The report of one test on a table.</summary>
internal static class ResultReport
{
    /// <param name="source">Where the data came from, as terms and values: the file, the filters, the rows used and left out.</param>
    public static string Of(Result result, Comparison comparison, IEnumerable<(string Term, string? Value)> source)
    {
        var answer = result is { P: { } p, PSmallSample: { } small }
            ? Parts.Banner(
                small <= 0.05 ? Tone.Watch : Tone.Neutral,
                small <= 0.05
                    ? "There is evidence that the effect differs"
                    : "There is no clear evidence that the effect differs",
                $"""
                <p>p = {Figures.P(p)}, or {Figures.P(small)} with the small-sample correction, from
                {Parts.Count(result.Patients, "patient")} in {result.Strata.Count} strata.</p>
                {Parts.Note("The heading holds the corrected p against 0.05. It allows for no other test or look.")}
                """
            )
            : Html.Empty;
        var about = Parts.Facts([.. source, ("Scale", JsonFormat.Name(result.Scale)), ("Software", Document.Software)]);
        var (outcome, subgroup, treatment, control) = comparison;
        return Document.Of(
            $"{outcome} by {subgroup}",
            $"Arm {treatment} against arm {control}",
            "Confidential: results by arm",
            $"""
            {answer}{ResultSections.Of(result, treatment, control, better: null)}
            {Parts.Card("About this report", about)}{MethodSection.Of(plan: null)}
            """
        );
    }
}
