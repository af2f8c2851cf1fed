namespace TrialMonitor.Reports;

/// <summary>One table of every look's results, at full precision.</summary>
/// <remarks>Programs may read columns by position, so a new column goes after the others.</remarks>
internal sealed class ResultsCsv
{
    private const string KeyColumns = "trial,endpoint,subgroup,treatment,look,cutoff";

    private readonly Func<Look, Analysis, IEnumerable<object?[]>> rows;

    private ResultsCsv(string name, string holds, string columns, Func<Look, Analysis, IEnumerable<object?[]>> rows)
    {
        Name = name;
        Holds = holds;
        Header = $"\uFEFF{KeyColumns},{columns},void\r\n";
        this.rows = rows;
    }

    public static IReadOnlyList<ResultsCsv> All { get; } = [Looks(), Strata(), Pairs(), Categories(), Survival()];

    public string Name { get; }

    public string Holds { get; }

    /// <summary>Starts with a byte-order mark, without which Excel misreads UTF-8.</summary>
    public string Header { get; }

    public string Lines(Look look, bool isVoid = false) =>
        string.Concat(
            from analysis in look.Analyses
            from row in rows(look, analysis)
            select CsvLine.Of([.. Key(look, analysis), .. row, isVoid])
        );

    private static object?[] Key(Look look, Analysis analysis) =>
        [look.Trial, look.Endpoint, analysis.Subgroup, analysis.Treatment, look.Number, look.Cutoff];

    private static ResultsCsv Looks() =>
        Table(
            "looks",
            "each analysis against each threshold",
            (look, analysis) => (analysis.Thresholds ?? []).DefaultIfEmpty().Select(check => (look, analysis, check)),
            new()
            {
                ["trigger"] = row => row.look.Trigger,
                ["plan_hash"] = row => row.look.PlanHash,
                ["status"] = row => row.analysis.Status,
                ["patients"] = row => row.analysis.Patients,
                ["uh"] = row => row.analysis.Uh,
                ["p"] = row => row.analysis.P,
                ["p_small_sample"] = row => row.analysis.PSmallSample,
                ["threshold"] = row => row.check?.Name,
                ["rule"] = row => row.check?.Rule,
                ["threshold_p"] = row => row.check?.P,
                ["level"] = row => row.check?.Level,
                ["crossed"] = row => row.check?.Crossed,
                ["alpha_spent"] = row => row.check?.AlphaSpent,
                ["alpha_withheld"] = row => row.check?.AlphaWithheld,
                ["scale"] = row => row.analysis.Scale,
                ["p_weighted"] = row => row.analysis.PWeighted,
                ["q"] = row => row.analysis.Q,
                ["events"] = row => row.analysis.Events,
                ["unmatched"] = row => row.analysis.Unmatched,
                ["without_block"] = row => row.analysis.WithoutBlock,
                ["measure"] = row => row.analysis.Measure,
                ["overall"] = row => row.analysis.Overall?.Estimate?.Value,
                ["overall_lower"] = row => row.analysis.Overall?.Estimate?.Lower,
                ["overall_upper"] = row => row.analysis.Overall?.Estimate?.Upper,
            }
        );

    private static ResultsCsv Strata() =>
        Table(
            "strata",
            "patients, events and the effect in each subgroup",
            (_, analysis) => StrataOf(analysis),
            new()
            {
                ["stratum"] = row => row.Stratum.Name,
                ["included"] = row => row.Included,
                ["treated"] = row => row.Stratum.Treated,
                ["control"] = row => row.Stratum.Control,
                ["shift"] = row => row.Stratum.Shift?.Value,
                ["shift_lower"] = row => row.Stratum.Shift?.Lower,
                ["shift_upper"] = row => row.Stratum.Shift?.Upper,
                ["mean_difference"] = row => row.Stratum.MeanDifference?.Value,
                ["mean_lower"] = row => row.Stratum.MeanDifference?.Lower,
                ["mean_upper"] = row => row.Stratum.MeanDifference?.Upper,
                ["measure"] = row => row.Measure,
                ["effect"] = row => row.Stratum.Estimate?.Value,
                ["effect_lower"] = row => row.Stratum.Estimate?.Lower,
                ["effect_upper"] = row => row.Stratum.Estimate?.Upper,
                ["no_effect"] = row => row.Stratum.NoEffect,
                ["treated_events"] = row => row.Stratum.TreatedEvents,
                ["control_events"] = row => row.Stratum.ControlEvents,
            }
        );

    private static ResultsCsv Pairs() =>
        Table(
            "pairs",
            "each pair of subgroups",
            (_, analysis) => analysis.Pairs ?? [],
            new()
            {
                ["first"] = pair => pair.First,
                ["second"] = pair => pair.Second,
                ["u"] = pair => pair.U,
                ["se"] = pair => pair.Se,
                ["p"] = pair => pair.P,
                ["p_holm"] = pair => pair.PHolm,
                ["z"] = pair => pair.Z,
            }
        );

    private static ResultsCsv Categories() =>
        Table(
            "categories",
            "patients at each value of a binary or ordinal outcome",
            (_, analysis) =>
                from stratum in analysis.Strata
                from category in (analysis.Categories ?? []).Index()
                select (stratum, category.Index, category.Item),
            new()
            {
                ["stratum"] = row => row.stratum.Name,
                ["value"] = row => row.Item.Value,
                ["label"] = row => row.Item.Label,
                ["treated"] = row => row.stratum.TreatedCounts?[row.Index],
                ["control"] = row => row.stratum.ControlCounts?[row.Index],
            }
        );

    private static ResultsCsv Survival() =>
        Table(
            "survival",
            "the steps of each Kaplan-Meier curve, as it is drawn",
            (_, analysis) =>
                from stratum in analysis.Strata
                from arm in new[] { Arm.Treated, Arm.Control }
                let curve = arm == Arm.Treated ? stratum.TreatedCurve : stratum.ControlCurve
                where curve is not null
                from step in curve.Times.Zip(curve.Survival)
                select (stratum, arm, Time: step.First, Survival: step.Second),
            new()
            {
                ["stratum"] = row => row.stratum.Name,
                ["arm"] = row => row.arm,
                ["time"] = row => row.Time,
                ["survival"] = row => row.Survival,
            }
        );

    private static IEnumerable<(StratumResult Stratum, bool Included, EffectMeasure Measure)> StrataOf(
        Analysis analysis
    )
    {
        foreach (var stratum in analysis.Strata)
            yield return (stratum, true, analysis.Measure);
        foreach (var cells in analysis.LeftOut)
        {
            var stratum = new StratumResult(cells.Name, cells.Treated, cells.Control) { NoEffect = cells.Reason };
            yield return (stratum, false, analysis.Measure);
        }
    }

    private static ResultsCsv Table<TRow>(
        string name,
        string holds,
        Func<Look, Analysis, IEnumerable<TRow>> rows,
        OrderedDictionary<string, Func<TRow, object?>> columns
    )
    {
        return new ResultsCsv(name, holds, string.Join(',', columns.Keys), (look, one) =>
            rows(look, one).Select(Cells)
        );

        object?[] Cells(TRow row) => [.. columns.Values.Select(cell => cell(row))];
    }
}
