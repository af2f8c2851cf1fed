using IncrementalStats;

namespace TrialMonitor.Output;

/// <summary>Findings as a statistician reads them in a terminal.</summary>
internal static class TerminalFindings
{
    private const int MostPairsShown = 15;
    private const int ParagraphWidth = 100;

    public static string Title(Analysis analysis) =>
        TextTable.Printable(
            $"{analysis.Endpoint} by {analysis.Subgroup}, {analysis.Treatment} against {analysis.Control}"
        );

    /// <summary>One line for a look as it happens: the analysis with the smallest p, and what it crossed.</summary>
    public static void Write(TextWriter output, Look look)
    {
        var crossed = look
            .Analyses.SelectMany(analysis => analysis.Thresholds ?? [])
            .Where(check => check.Crossed)
            .Select(check => check.Name);
        var least = look.Analyses.Where(analysis => analysis.P is not null).MinBy(analysis => analysis.P);
        var line = $"Look {look.Number, 2}  {look.Endpoint}  {look.Patients, 5} patients  ";
        line += least?.P is { } p
            ? $"smallest p {Figures.P(p), -7} ({least.Subgroup}, {least.Treatment})"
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

    /// <summary>One analysis over its looks.</summary>
    public static void Write(TextWriter output, IReadOnlyList<(Look Look, Analysis Analysis)> history)
    {
        var names = history
            .SelectMany(row => row.Analysis.Thresholds ?? [])
            .Select(check => check.Name)
            .Distinct()
            .ToList();
        var table = new TextTable([
            ">Look",
            "Trigger",
            "Data cut-off",
            ">Patients",
            ">Strata",
            "p",
            .. names.Select(name => $"{name}: p, level"),
        ]);
        foreach (var (look, analysis) in history)
        {
            table.Row([
                look.Number,
                JsonFormat.Name(look.Trigger),
                look.Cutoff is { } cutoff ? Times.Show(cutoff) : "",
                analysis.Patients,
                analysis.Strata.Count,
                analysis.P is { } p ? Figures.P(p) : JsonFormat.Name(analysis.Status).Replace('_', ' '),
                .. names.Select(name => Cell(analysis.Thresholds?.FirstOrDefault(check => check.Name == name))),
            ]);
        }

        table.WriteTo(output);
    }

    public static void Write(TextWriter output, Result result, Better? better = null)
    {
        if (result is { P: { } p, PSmallSample: { } small, Uh: { } uh })
        {
            output.WriteLine(
                $"  Heterogeneity: p = {Figures.P(p)} (small-sample p = {Figures.P(small)}, "
                    + $"U_h = {Figures.Number(uh)}, {result.Patients} patients)"
            );
            if (result.Separated == true)
                output.WriteLine("  The strata's effects are completely separated, so p is Hoeffding's bound.");
        }
        else
        {
            output.WriteLine($"  Not tested. {result.Reason}");
        }

        output.WriteLine();
        WriteStrata(output, result);
        if (result.Pairs is not { } pairs)
            return;
        output.WriteLine();
        WritePairs(output, pairs, result, better);
        output.WriteLine();
        WriteOtherTests(output, result);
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

    private static void WriteStrata(TextWriter output, Result result)
    {
        var table =
            result.Scale == Scale.Ratio
                ? new TextTable(
                    "Stratum",
                    ">Treated",
                    ">Control",
                    "Median ratio (95% CI)",
                    "Ratio of geometric means (95% CI)"
                )
                : new TextTable("Stratum", ">Treated", ">Control", "Median shift (95% CI)", "Mean difference (95% CI)");
        foreach (var stratum in result.Strata)
            table.Row(
                stratum.Name,
                stratum.Treated,
                stratum.Control,
                Show(stratum.Shift),
                Show(stratum.MeanDifference)
            );
        foreach (var stratum in result.LeftOut)
            table.Row(stratum.Name, stratum.Treated, stratum.Control, "left out: too few patients", "");
        table.WriteTo(output);

        static string Show(Estimate? estimate) => estimate is null ? "" : Figures.Interval(estimate);
    }

    private static void WritePairs(TextWriter output, IReadOnlyList<PairResult> pairs, Result result, Better? better)
    {
        var table = new TextTable("First", "Second", ">U", ">SE", "Holm p", "In this sample");
        foreach (var pair in pairs.Count <= MostPairsShown ? pairs : pairs.OrderBy(pair => pair.P).Take(MostPairsShown))
            table.Row(
                pair.First,
                pair.Second,
                pair.U is { } u ? Figures.U(u) : "",
                pair.Se is { } se ? Figures.U(se) : "",
                Figures.P(pair.PHolm),
                Wording.Direction(pair, result.Scale, better)
            );
        table.WriteTo(output);
        if (pairs.Count > MostPairsShown)
            output.WriteLine($"  These are the strongest {MostPairsShown} of {pairs.Count} pairs; --json gives all.");
    }

    private static void WriteOtherTests(TextWriter output, Result result)
    {
        if (result.Simulated is { } simulated)
            output.WriteLine(
                $"  The paper's simulated p = {Figures.P(simulated.P)}; for its max statistic, "
                    + $"p = {Figures.P(simulated.PMax)}"
            );
        if (result.Overall is { Estimate: { } effect, P: { } p })
            output.WriteLine($"  Overall effect: {Figures.Interval(effect)}, Mann-Whitney p = {Figures.P(p)}");
        if (result.Lrt is { } lrt)
            output.WriteLine(
                $"  Gail and Simon, equal mean effects: H = {Figures.Number(lrt.H)}, p = {Figures.P(lrt.P)}"
            );
        if (result.Qualitative is { } qualitative)
            output.WriteLine($"  Gail and Simon, no change of sign: p = {Figures.P(qualitative.P)}");
    }
}
