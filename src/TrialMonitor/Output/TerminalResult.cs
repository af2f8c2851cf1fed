using IncrementalStats;

namespace TrialMonitor.Output;

/// <summary>One result in a terminal: the test, each stratum's effect, the pairs, and the other tests.</summary>
internal sealed class TerminalResult(TextWriter output, Result result)
{
    private const int MostPairsShown = 15;

    /// <summary>The factor whose strata the result compares.</summary>
    public required string Subgroup { get; init; }

    public DisplayNames Names { get; init; } = DisplayNames.None;

    public string? Unit { get; init; }

    public Better? Better { get; init; }

    public void Write()
    {
        WriteTest();
        output.WriteLine();
        WriteStrata();
        WriteLeftOut(result.Unmatched, "because their block lacks the other arm");
        WriteLeftOut(result.WithoutBlock, "because they have no block");
        WriteLeftOut((result as Analysis)?.WithoutBaseline, "for lack of this baseline factor");
        if (result.Pairs is not { } pairs)
            return;
        output.WriteLine();
        WritePairs(pairs);
        output.WriteLine();
        WriteOtherTests();
    }

    private string LevelName(string level) => Names.Level(Subgroup, level);

    /// <summary>Below the factor's heading, only a bare code needs its name: "sex 1", but "&lt;65".</summary>
    private string LevelInSentence(string level) =>
        LevelName(level).All(char.IsLetterOrDigit) ? Names.LevelInProse(Subgroup, level) : LevelName(level);

    private void WriteTest()
    {
        if (result.P is not { } p)
        {
            output.WriteLine(TextTable.Printable($"  Not tested. {result.Reason}"));
            return;
        }

        var details = new List<string>();
        if (result is { Uh: { } uh, PSmallSample: { } small })
            details.Add($"small-sample p = {Figures.P(small)}, U_h = {Figures.Number(uh)}");
        if (result.Q is { } q)
            details.Add($"Q = {Figures.Number(q)}");
        details.Add($"{result.Patients} patients");
        if (result.Events is { } events)
            details.Add(Wording.Count(events, "event"));
        output.WriteLine($"  Heterogeneity: p = {Figures.P(p)} ({string.Join(", ", details)})");
        if (result.PWeighted is { } weighted)
            output.WriteLine($"  With strata weighted by their size: p = {Figures.P(weighted)}");
        if (result.Separated == true)
            output.WriteLine("  The strata's effects are completely separated, so p is Hoeffding's bound.");
    }

    private void WriteStrata()
    {
        var hasEvents = result.Strata.Any(stratum => stratum.TreatedEvents is not null);
        var hasMeans = result.Measure is EffectMeasure.MedianShift or EffectMeasure.MedianRatio;
        var counted = hasEvents ? ": events/n" : "";
        List<string> headings =
        [
            "Stratum",
            ">Treated" + counted,
            ">Control" + counted,
            EffectHeading(result.Measure.Name()),
        ];
        if (hasMeans)
            headings.Add(EffectHeading(result.Measure.IsRatio() ? "ratio of geometric means" : "mean difference"));

        var table = new TextTable(headings);
        foreach (var stratum in result.Strata)
        {
            List<string> cells =
            [
                LevelName(stratum.Name),
                Arm(stratum.Treated, stratum.TreatedEvents, stratum.TreatedRisk),
                Arm(stratum.Control, stratum.ControlEvents, stratum.ControlRisk),
                Effect(stratum.Estimate, stratum.NoEffect),
            ];
            if (hasMeans)
                cells.Add(Effect(stratum.MeanDifference, whyNone: null));
            table.Row(cells);
        }

        foreach (var stratum in result.LeftOut)
            table.Row(
                LevelName(stratum.Name),
                stratum.Treated,
                stratum.Control,
                $"left out: {stratum.Reason ?? "too few patients"}"
            );
        table.WriteTo(output);
    }

    private string EffectHeading(string measure)
    {
        var unit = result.Measure == EffectMeasure.MedianShift && Unit is not null ? $", {Unit}" : "";
        return $"{char.ToUpperInvariant(measure[0])}{measure[1..]}{unit} (95% CI)";
    }

    private static string Arm(int patients, int? events, double? risk)
    {
        if (events is null)
            return $"{patients}";
        return risk is null
            ? $"{events}/{patients}"
            : FormattableString.Invariant($"{events}/{patients} ({100 * risk:0.0}%)");
    }

    private string Effect(Estimate? estimate, string? whyNone)
    {
        if (estimate is not null)
            return Wording.Effect(estimate, result.Measure);
        return whyNone is null ? "" : $"no estimate: {whyNone}";
    }

    private void WriteLeftOut(int? patients, string why)
    {
        if (patients is > 0)
            output.WriteLine($"  Left out {why}: {Wording.Count(patients.Value, "patient")}");
    }

    private void WritePairs(IReadOnlyList<PairResult> pairs)
    {
        string[] statistics = result.Uh is null ? [">z"] : [">U", ">SE"];
        var table = new TextTable(["First", "Second", .. statistics, "Holm p", "In this sample"]);
        foreach (var pair in pairs.Count <= MostPairsShown ? pairs : pairs.OrderBy(pair => pair.P).Take(MostPairsShown))
        {
            string[] values = pair is { U: { } u, Se: { } se }
                ? [Figures.U(u), Figures.U(se)]
                : [Figures.Number(pair.Lean)];
            var direction = Wording.Direction(pair, result.Scale, Better, LevelInSentence);
            table.Row([LevelName(pair.First), LevelName(pair.Second), .. values, Figures.P(pair.PHolm), direction]);
        }

        table.WriteTo(output);
        if (pairs.Count > MostPairsShown)
            output.WriteLine($"  These are the strongest {MostPairsShown} of {pairs.Count} pairs; --json gives all.");
    }

    private void WriteOtherTests()
    {
        if (result.Simulated is { } simulated)
            output.WriteLine(
                $"  The paper's simulated p = {Figures.P(simulated.P)}; "
                    + $"for its max statistic, p = {Figures.P(simulated.PMax)}"
            );
        if (result.Overall is { } overall)
        {
            var test = overall.P is { } p ? $", Mann-Whitney p = {Figures.P(p)}" : "";
            output.WriteLine($"  Overall effect: {Effect(overall.Estimate, overall.NoEffect)}{test}");
        }

        if (result.Lrt is { } lrt)
            output.WriteLine(
                $"  Gail and Simon, equal mean effects: H = {Figures.Number(lrt.H)}, p = {Figures.P(lrt.P)}"
            );
        if (result.Qualitative is { } qualitative)
            output.WriteLine($"  Gail and Simon, no change of sign: p = {Figures.P(qualitative.P)}");
    }
}
