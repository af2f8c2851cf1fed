namespace TrialMonitor.Output;

/// <summary>Findings as they happen, a few lines each.</summary>
internal static class TerminalFindings
{
    private const int ParagraphWidth = 100;

    /// <summary>One line for a look: the analysis with the smallest p, and what was crossed.</summary>
    public static void Write(TextWriter output, Look look, DisplayNames? names = null)
    {
        names ??= DisplayNames.None;
        var crossed = look
            .Analyses.SelectMany(analysis => analysis.Thresholds ?? [])
            .Where(check => check.Crossed)
            .Select(check => check.Name);
        var least = look.Analyses.Where(analysis => analysis.P is not null).MinBy(ShownP);
        var line = $"Look {look.Number, 2}  {names.Endpoint(look.Endpoint)}  {look.Patients, 5} patients  ";
        if (look.Events is { } events)
            line += $"{events, 4} events  ";
        line +=
            least is not null && ShownP(least) is { } p
                ? $"smallest p {Figures.P(p), -7} ({names.Subgroup(least.Subgroup)}, "
                    + $"{names.ArmInProse(least.Treatment)})"
                : "too little data to test";
        if (crossed.Any())
            line += $"  crossed: {string.Join(", ", crossed.Distinct())}";
        output.WriteLine(TextTable.Printable(line));
    }

    public static void Write(TextWriter output, Alert alert)
    {
        output.WriteLine(
            TextTable.Printable($"ALERT ({alert.Threshold}, {JsonFormat.Name(alert.State)}) at look {alert.Look}")
        );
        Paragraph(output, alert.Message);
    }

    public static void Write(TextWriter output, Notice notice)
    {
        output.WriteLine(notice.Look > 0 ? $"NOTICE at look {notice.Look}" : "NOTICE");
        Paragraph(output, notice.Message);
    }

    public static void Paragraph(TextWriter output, string text)
    {
        var line = " ";
        foreach (var word in TextTable.Printable(text).Split(' '))
        {
            if (line.Length + word.Length >= ParagraphWidth && line.Length > 1)
            {
                output.WriteLine(line);
                line = " ";
            }

            line += " " + word;
        }

        output.WriteLine(line);
    }

    /// <summary>The p-value of the statistic that the plan chose.</summary>
    public static double? ShownP(Analysis analysis) =>
        analysis.Statistic == Statistic.Weighted ? analysis.PWeighted : analysis.P;
}
