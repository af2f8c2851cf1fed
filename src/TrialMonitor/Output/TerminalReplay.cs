using TrialMonitor.Ingest;

namespace TrialMonitor.Output;

/// <summary>
/// A whole replay for a person: each analysis over its looks and on all the data, then what needs attention.
/// </summary>
internal static class TerminalReplay
{
    private const int MostRejectionsShown = 20;

    public static void Write(TextWriter output, IReadOnlyList<Finding> findings, ReplayResult result)
    {
        var summary = result.Summary;
        var names = result.Plans[^1].Names;
        output.WriteLine(TextTable.Printable($"Trial {names.Trial(summary.Trial)}, plan {summary.PlanHash[..12]}"));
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
            Heading(output, Title(analysis, names));
            if (histories.Contains(analysis.Key))
            {
                TerminalHistory.Write(output, [.. histories[analysis.Key]], result.Watch);
                output.WriteLine();
            }

            output.WriteLine("  On all the data, against no threshold:");
            WriteResult(output, analysis, names);
        }

        output.WriteLine();
        output.WriteLine(Wording.Descriptive);
        WriteRejections(output, [.. findings.OfType<Rejection>()]);
        WriteAlertsAndNotices(output, findings);
        if (!result.Accrual.Closed)
            WriteBlindSpots(output, result.Watch);
        output.WriteLine();
        output.WriteLine(
            $"Events: {summary.Accepted} accepted, {summary.Duplicates} duplicate, {summary.Rejected} rejected. "
                + $"Looks: {findings.OfType<Look>().Count()}. Alerts: {findings.OfType<Alert>().Count()}."
        );
    }

    private static string Title(Analysis analysis, DisplayNames names) =>
        $"{names.Endpoint(analysis.Endpoint)} by {names.Subgroup(analysis.Subgroup)}, "
        + $"{names.ArmInProse(analysis.Treatment)} against {names.ArmInProse(analysis.Control)}";

    private static void WriteResult(TextWriter output, Analysis analysis, DisplayNames names)
    {
        var shown = new TerminalResult(output, analysis)
        {
            Names = names,
            Subgroup = analysis.Subgroup,
            Unit = names.Unit(analysis.Endpoint),
            Better = analysis.Better,
        };
        shown.Write();
    }

    private static void WriteAlertsAndNotices(TextWriter output, IReadOnlyList<Finding> findings)
    {
        foreach (var alert in findings.OfType<Alert>())
        {
            output.WriteLine();
            TerminalFindings.Write(output, alert);
        }

        foreach (var notice in findings.OfType<Notice>())
        {
            output.WriteLine();
            TerminalFindings.Write(output, notice);
        }
    }

    private static void WriteBlindSpots(TextWriter output, WatchState watch)
    {
        if (watch.CanAlert)
            return;
        Heading(output, "WHERE NO ALERT COULD BE RAISED NOW");
        foreach (var blindSpot in watch.BlindSpots)
            TerminalFindings.Paragraph(output, blindSpot.MessageAndRemedy);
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
        output.WriteLine(TextTable.Printable(text));
    }
}
