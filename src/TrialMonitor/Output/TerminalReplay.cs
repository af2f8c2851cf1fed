namespace TrialMonitor.Output;

/// <summary>
/// A whole replay for a person: each analysis over its looks and on all the data, then what needs attention.
/// </summary>
internal static class TerminalReplay
{
    private const int MostRejectionsShown = 20;

    public static void Write(TextWriter output, IReadOnlyList<Finding> findings, Summary summary)
    {
        output.WriteLine(TextTable.Printable($"Trial {summary.Trial}, plan {summary.PlanHash[..12]}"));
        if (summary.PostHoc)
            output.WriteLine(
                "POST HOC: the trial did not run under this plan, so these are not the looks that happened."
            );

        var histories = findings
            .OfType<Look>()
            .SelectMany(look => look.Analyses, (look, analysis) => (look, analysis))
            .ToLookup(row => row.analysis.Key);
        foreach (var analysis in summary.Analyses)
        {
            Heading(output, TerminalFindings.Title(analysis));
            if (histories[analysis.Key].ToList() is [_, ..] history)
            {
                TerminalFindings.Write(output, history);
                output.WriteLine();
            }

            output.WriteLine("  On all the data, against no threshold:");
            TerminalFindings.Write(output, analysis, analysis.Better);
            if (analysis.WithoutBaseline > 0)
                output.WriteLine($"  Left out for lack of this baseline factor: {analysis.WithoutBaseline} patients");
        }

        output.WriteLine();
        output.WriteLine(Wording.Descriptive);
        WriteRejections(output, [.. findings.OfType<Rejection>()]);
        WriteAlerts(output, findings);
        output.WriteLine();
        output.WriteLine(
            $"Events: {summary.Accepted} accepted, {summary.Duplicates} duplicate, {summary.Rejected} rejected. "
                + $"Looks: {findings.OfType<Look>().Count()}. Alerts: {findings.OfType<Alert>().Count()}."
        );
    }

    private static void WriteAlerts(TextWriter output, IReadOnlyList<Finding> findings)
    {
        foreach (var alert in findings.OfType<Alert>())
        {
            output.WriteLine();
            TerminalFindings.Write(output, alert);
        }

        foreach (var notice in findings.OfType<Notice>())
        {
            Heading(output, "NOTICE");
            TerminalFindings.Paragraph(output, notice.Message);
        }
    }

    private static void WriteRejections(TextWriter output, List<Rejection> rejections)
    {
        if (rejections.Count == 0)
            return;
        Heading(output, "Rejected");
        var table = new TextTable(">Line", "Reason");
        foreach (var rejection in rejections.Take(MostRejectionsShown))
            table.Row(rejection.Line, rejection.Reason);
        table.WriteTo(output);
        if (rejections.Count > MostRejectionsShown)
            output.WriteLine($"  These are the first {MostRejectionsShown} of {rejections.Count}; --json gives all.");
    }

    private static void Heading(TextWriter output, string text)
    {
        output.WriteLine();
        output.WriteLine(text);
    }
}
