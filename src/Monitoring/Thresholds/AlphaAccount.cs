namespace TrialMonitor.Monitoring;

/// <summary>One threshold over the life of a trial: each analysis's state, and its share of the alpha.</summary>
internal sealed class AlphaAccount(Threshold threshold, TrialContext trial)
{
    private readonly Dictionary<AnalysisKey, RuleState> states = [];

    public Threshold Threshold { get; private set; } = threshold;

    /// <summary>The alpha of each of the plan's analyses.</summary>
    public double Share { get; private set; }

    public RuleState this[AnalysisKey key] => states[key];

    /// <summary>The states of an endpoint's analyses, those that an amendment dropped included.</summary>
    public IEnumerable<RuleState> StatesOf(string endpoint) =>
        states.Where(state => Labels.Same(state.Key.Endpoint, endpoint)).Select(state => state.Value);

    /// <summary>Shares the alpha that is left among a plan's analyses.</summary>
    public void Follow(Threshold amended, IReadOnlyList<AnalysisKey> analyses, Multiplicity multiplicity)
    {
        Threshold = amended;
        foreach (var key in analyses.Where(key => !states.ContainsKey(key)))
            states[key] = RuleState.For(amended.Rule, trial);

        Share = ShareOf(analyses, multiplicity);
    }

    private double ShareOf(IReadOnlyList<AnalysisKey> analyses, Multiplicity multiplicity)
    {
        if (Threshold.Rule == Rule.Nominal || multiplicity == Multiplicity.None)
            return Threshold.Alpha;
        if (Threshold.Rule == Rule.Anytime)
            return Threshold.Alpha / states.Count;

        var spentByDropped = states.ExceptBy(analyses, state => state.Key).Sum(dropped => dropped.Value.Spent);
        double[] spent = [.. analyses.Select(key => states[key].Spent).OrderDescending()];
        return EqualShare(Threshold.Alpha - spentByDropped, spent);
    }

    /// <summary>
    /// An analysis that has already spent more than an equal share keeps that, and the others share the rest.
    /// </summary>
    private static double EqualShare(double alpha, double[] spentDescending)
    {
        foreach (var (overspent, spent) in spentDescending.Index())
        {
            var share = alpha / (spentDescending.Length - overspent);
            if (spent <= share)
                return share;
            alpha -= spent;
        }

        return 0;
    }
}
