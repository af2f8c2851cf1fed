namespace TrialMonitor.Reports;

/// <summary>What one forest plot shows: a treatment's effect on an endpoint, in each subgroup and overall.</summary>
public sealed class Forest
{
    internal Forest(IReadOnlyList<ForestFactor> factors)
        : this(factors, factors.OrderBy(factor => factor.View.Result.Overall is null).ThenByDescending(Size).First())
    { }

    private Forest(IReadOnlyList<ForestFactor> factors, ForestFactor fullest)
    {
        Factors = factors;
        Fullest = fullest;
        Measure = MeasureOf(factors, fullest);
        Overall = OverallRow();
        var rows = factors.SelectMany(RowsOf).Append(Overall).OfType<ForestRow>().ToList();
        var effects = rows.Select(row => row.Effect).OfType<Estimate>().ToList();
        MostPatients = rows.Select(row => row.Patients).Append(1).Max();
        Axis = EffectAxis.For(effects, Measure.IsRatio());
        Format = new EffectFormat(effects, Measure.IsRatio());
    }

    internal IReadOnlyList<ForestFactor> Factors { get; }

    /// <summary>The tested factor that has the most patients. The overall effect is its own.</summary>
    internal ForestFactor Fullest { get; }

    internal ResultView View => Fullest.View;
    internal EffectMeasure Measure { get; }
    internal ForestRow? Overall { get; }
    internal int MostPatients { get; }
    internal Axis Axis { get; }
    internal EffectFormat Format { get; }
    internal double NoEffect => Measure.IsRatio() ? 1 : 0;
    internal string Title => $"{View.Endpoint}: {View.Treatment} against {View.Control}";

    /// <summary>Turns a difference of risks into percentage points.</summary>
    internal double Multiplier => Measure == EffectMeasure.RiskDifference ? 100 : 1;

    internal static Forest Of(ResultView view) => new([new ForestFactor(view)]);

    /// <summary>One for each endpoint and treatment: those with an alert first, then in the plan's order.</summary>
    /// <param name="summary">Stands in for the look of an endpoint that has had none.</param>
    internal static List<Forest> All(Standing standing, Summary? summary = null)
    {
        var standings = standing.Analyses.ToDictionary(one => one.Analysis.Key);
        var lookedAt = standing.Latest.Select(look => look.Endpoint).ToHashSet(Labels.Comparer);
        var withoutLook = (summary?.Analyses ?? []).Where(analysis => !lookedAt.Contains(analysis.Endpoint));
        return
        [
            .. standing
                .Latest.SelectMany(look => look.Analyses)
                .Concat(withoutLook)
                .GroupBy(analysis => (analysis.Endpoint, analysis.Treatment), FactorOf)
                .Select(factors => new Forest([.. factors]))
                .OrderByDescending(forest => forest.Factors.Max(Urgency)),
        ];

        ForestFactor FactorOf(Analysis analysis) =>
            new(standing.ViewOf(analysis), standings.GetValueOrDefault(analysis.Key));
    }

    /// <summary>The factors nearest to a threshold that fit in so many rows, and always at least one.</summary>
    internal Forest Shortened(int mostRows, Standing standing)
    {
        var ranks = standing.Analyses.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var kept = new List<ForestFactor>();
        foreach (var factor in Factors.OrderBy(factor => factor.Standing is null ? 0 : ranks[factor.Standing]))
        {
            if (kept.Count > 0 && kept.Sum(one => one.RowCount) + factor.RowCount > mostRows)
                break;
            kept.Add(factor);
        }

        return kept.Count == Factors.Count ? this : new Forest([.. Factors.Intersect(kept)], Fullest);
    }

    /// <summary>A factor's subgroups in the plan's order, those that were left out of its test too.</summary>
    internal List<ForestRow> RowsOf(ForestFactor factor)
    {
        var view = factor.View;
        var tested = view.Result.Strata.Select(stratum => (stratum.Name, Row: RowOf(stratum, view)));
        var leftOut = view.Result.LeftOut.Select(cells => (cells.Name, Row: RowOf(cells, view)));
        var planned = (view.Analysis?.FollowUp ?? []).Select(stratum => stratum.Stratum).ToList();
        return [.. tested.Concat(leftOut).OrderBy(entry => planned.IndexOf(entry.Name)).Select(entry => entry.Row)];
    }

    private static int Size(ForestFactor factor) => factor.View.Result.Patients;

    private static Tone Urgency(ForestFactor factor) =>
        factor.Standing is { Alerts.Count: > 0 } alerted ? alerted.Tone : Tone.Neutral;

    /// <summary>
    /// One factor's patients may show two values where another's show more. Then all show the median.
    /// </summary>
    private static EffectMeasure MeasureOf(IReadOnlyList<ForestFactor> factors, ForestFactor fullest) =>
        factors.Any(factor => factor.View.Result is { Overall: not null, Measure: EffectMeasure.MedianShift })
            ? EffectMeasure.MedianShift
            : fullest.View.Result.Measure;

    private static string Count(int? events, int patients) =>
        events is { } known ? $"{Prose.Number(known)}/{Prose.Number(patients)}" : Prose.Number(patients);

    private ForestRow RowOf(StratumResult stratum, ResultView view) =>
        new(
            view.Level(stratum.Name),
            Count(stratum.TreatedEvents, stratum.Treated),
            Count(stratum.ControlEvents, stratum.Control),
            stratum.Treated + stratum.Control,
            OnTheAxis(Measure == EffectMeasure.MedianShift ? stratum.Shift : stratum.Estimate),
            stratum.NoEffect ?? "Not estimated"
        )
        {
            OffTheScale = stratum.NoEffect is null ? 0 : SideWithoutEvents(stratum),
        };

    /// <summary>An arm without events can be the strongest evidence in the plot, so it must leave a mark.</summary>
    private static int SideWithoutEvents(StratumResult stratum) =>
        stratum switch
        {
            { TreatedEvents: 0, ControlEvents: > 0 } => -1,
            { TreatedEvents: > 0, ControlEvents: 0 } => 1,
            _ => 0,
        };

    private static ForestRow RowOf(CellSizes cells, ResultView view) =>
        new(
            view.Level(cells.Name),
            Count(view.CountsEvents, cells.Treated),
            Count(view.CountsEvents, cells.Control),
            cells.Treated + cells.Control,
            Effect: null,
            $"Left out: {cells.Reason ?? "too few patients"}"
        );

    /// <summary>The events of a subgroup that was left out are not on record.</summary>
    private static string Count(bool underEvents, int patients) => (underEvents ? "–/" : "") + Prose.Number(patients);

    private ForestRow? OverallRow()
    {
        var result = View.Result;
        if (result.Overall is not { } overall)
            return null;
        return new ForestRow(
            "Overall",
            Count(overall.TreatedEvents, result.Strata.Sum(stratum => stratum.Treated)),
            Count(overall.ControlEvents, result.Strata.Sum(stratum => stratum.Control)),
            result.Patients,
            OnTheAxis(Measure == EffectMeasure.MedianShift ? overall.Shift : overall.Estimate),
            overall.NoEffect ?? "Not estimated"
        );
    }

    private Estimate? OnTheAxis(Estimate? effect) =>
        effect is null ? null : new(Multiplier * effect.Value, Multiplier * effect.Lower, Multiplier * effect.Upper);
}
