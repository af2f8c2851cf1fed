namespace TrialMonitor.Output;

/// <summary>One analysis over its looks.</summary>
internal static class TerminalHistory
{
    public static void Write(TextWriter output, IReadOnlyList<(Look Look, Analysis Analysis)> history, WatchState watch)
    {
        var checks = history.SelectMany(row => row.Analysis.Thresholds ?? []).GroupBy(check => check.Name).ToList();
        var countsEvents = history.Any(row => row.Look.Events is not null);
        List<string> headings = [">Look", "Trigger", "Data cut-off", ">Patients"];
        if (countsEvents)
            headings.Add(">Events");
        var table = new TextTable([.. headings, ">Strata", "p", .. checks.Select(same => $"{same.Key}: p, level")]);
        foreach (var (look, analysis) in history)
        {
            var isVoid = watch.Voided.Any(voided =>
                voided.Endpoint == look.Endpoint && voided.Looks.Contains(look.Number)
            );
            List<object?> cells =
            [
                look.Number,
                JsonFormat.Name(look.Trigger) + (isVoid ? " (void)" : ""),
                look.Cutoff is { } cutoff ? Times.Show(cutoff) : "",
                analysis.Patients,
            ];
            if (countsEvents)
                cells.Add(analysis.Events);
            cells.Add(analysis.Strata.Count);
            cells.Add(
                TerminalFindings.ShownP(analysis) is { } p
                    ? Figures.P(p)
                    : JsonFormat.Name(analysis.Status).Replace('_', ' ')
            );
            cells.AddRange(
                checks.Select(same => Cell(analysis.Thresholds?.FirstOrDefault(check => check.Name == same.Key)))
            );
            table.Row(cells);
        }

        table.WriteTo(output);
        foreach (var same in checks)
            WriteAlpha(output, same.Last());
    }

    private static string Cell(ThresholdCheck? check)
    {
        if (check is null)
            return "";
        if (check.Note is { } note)
            return Wording.Of(note);
        var p = Figures.P(check.P);
        var level = Figures.P(check.Level);
        return check.Crossed ? $"{p, -7} <= {level} CROSSED" : $"{p, -7} >  {level}";
    }

    private static void WriteAlpha(TextWriter output, ThresholdCheck latest)
    {
        if (latest.AlphaUsed is not { } used)
            return;
        var line = $"  {latest.Name}: of alpha {Figures.P(latest.Alpha)}, {Figures.P(Math.Max(0, used))} is spent";
        if (latest.AlphaWithheld is > 0)
            line += $", and {Figures.P(latest.AlphaWithheld.Value)} is withheld because strata grew unevenly";
        output.WriteLine(TextTable.Printable(line + "."));
    }
}
