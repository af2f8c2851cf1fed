namespace TrialMonitor.Monitoring;

/// <summary>One threshold over the life of a trial: each analysis's state, and its share of the alpha.</summary>
internal sealed class AlphaAccount(Threshold threshold)
{
    private readonly Dictionary<AnalysisKey, RuleState> states = [];

    public Threshold Threshold { get; private set; } = threshold;

    /// <summary>The alpha of each of the plan's analyses.</summary>
    public double Share { get; private set; }

    public RuleState this[AnalysisKey key] => states[key];

    /// <summary>
    /// Finds the account of each of a plan's thresholds. One that is renamed, or dropped and brought back,
    /// keeps its account, so that no amendment returns spent alpha or repeats an alert.
    /// </summary>
    /// <param name="known">Every account so far; new ones are added.</param>
    public static List<AlphaAccount> Open(Plan plan, IReadOnlyList<AnalysisKey> analyses, List<AlphaAccount> known)
    {
        var named = plan
            .Thresholds.Select(t =>
                known.Find(a => a.Threshold.Rule == t.Rule && Labels.Same(a.Threshold.Name, t.Name))
            )
            .ToList();
        var accounts = new List<AlphaAccount>();
        foreach (var (threshold, byName) in plan.Thresholds.Zip(named))
        {
            var account = byName
                ?? known.Find(a => a.Threshold.Rule == threshold.Rule && !named.Contains(a) && !accounts.Contains(a));
            if (account is null)
            {
                account = new AlphaAccount(threshold);
                known.Add(account);
            }

            account.Follow(threshold, analyses, plan.Multiplicity);
            accounts.Add(account);
        }

        return accounts;
    }

    private void Follow(Threshold amended, IReadOnlyList<AnalysisKey> analyses, Multiplicity multiplicity)
    {
        Threshold = amended;
        foreach (var key in analyses.Where(key => !states.ContainsKey(key)))
            states[key] = RuleState.For(amended.Rule);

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
