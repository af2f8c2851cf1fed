namespace TrialMonitor.Tests;

/// <summary>The weighted statistic, comparing within blocks, and the notices that call for them.</summary>
public class AdaptiveTrialTests
{
    private const string Periods = "periods: { start: 2025-01-01, every_days: 100 }";
    private static readonly DateTime FirstDay = new(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private static string Day(int day) => Times.Iso(FirstDay.AddDays(day));

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    [InlineData(4, true)]
    public void Through_corrections_and_an_amendment_U_is_the_weighted_count_within_blocks(int seed, bool byAmendment)
    {
        var random = new Random(seed);
        var blocked = Timeline.Plan(
            "every_patients: 9, min_per_cell: 2",
            more: $"compare_within: {{ factors: [{{ name: ward, missing: [UNK] }}], {Periods} }}"
        );
        var trial = new Timeline(byAmendment ? Timeline.Plan("every_patients: 9, min_per_cell: 2") : blocked);
        var truth = new Dictionary<string, Row>();
        string[] wards = ["east", " East", "west", "UNK"];
        for (var step = 0; step < 120; step++)
        {
            var isNew = truth.Count < 30 || random.Next(3) > 0;
            var patient = isNew ? $"p{step}" : truth.Keys.ElementAt(random.Next(truth.Count));
            var row = new Row(
                random.Next(2) == 0,
                "AB"[random.Next(2)],
                wards[random.Next(4)],
                isNew ? random.Next(300) : truth[patient].Day,
                random.Next(6)
            );
            var fields =
                $"'arm':'{(row.Treated ? "drug" : "placebo")}','outcomes':{{'y':{row.Y}}},'reason':'r',"
                + $"'baseline':{{'site':'{row.Site}','ward':'{row.Ward}'}},'time':'{Day(isNew ? row.Day : 350)}'";
            Assert.Equal(Verdict.Accepted, trial.Send(isNew ? "outcome" : "correction", patient, fields));
            truth[patient] = row;
            if (step == 70)
                trial.Amend(blocked);
        }

        var kernels =
            from first in Differences(truth.Values, 'A')
            from second in Differences(truth.Values, 'B')
            select first.Weight * second.Weight * (1 + Math.Sign(second.Difference - first.Difference)) / 2;
        var analysis = trial.Look().Analyses[0];
        Assert.Equal(kernels.Sum(), analysis.Pairs![0].U!.Value, 1e-12);
        Assert.Equal(truth.Values.Count(row => row.Ward == "UNK"), analysis.WithoutBlock);
        Assert.Equal(truth.Count, analysis.Patients + analysis.Unmatched + analysis.WithoutBlock);
        trial.AssertRestartAgrees(looksRecorded: 7);
    }

    [Fact]
    public void A_block_factor_may_not_be_contradicted_and_an_undated_patient_has_no_period()
    {
        var trial = new Timeline(Timeline.Plan(more: $"compare_within: {{ factors: [ward], {Periods} }}"));
        trial.Send("outcome", "p", "'arm':'drug','baseline':{'site':'A','ward':'east'},'outcomes':{'y':1}");

        Assert.Equal(Verdict.Rejected, trial.Send("enrolled", "p", "'arm':'drug','baseline':{'ward':'west'}"));
        Assert.Equal(1, trial.Analysis.WithoutBlock);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("statistic: weighted", true)]
    public void Spending_compares_the_plans_statistic_and_a_watch_light_the_papers_p(string key, bool isWeighted)
    {
        var trial = new Timeline(Timeline.Plan("", "name: a }, { name: b, rule: nominal", sites: "A, B, C", more: key));
        trial.Enrol(10, ("A", 0), ("A", 0), ("B", 1), ("C", 0));

        var analysis = trial.Look().Analyses[0];
        Assert.NotEqual(analysis.PSmallSample, analysis.PWeighted);
        Assert.Equal(isWeighted ? analysis.PWeighted : analysis.PSmallSample, analysis.Thresholds![0].P);
        Assert.Equal(analysis.P, analysis.Thresholds[1].P);
        // n_t n_c / (n_t + n_c)
        Assert.Equal(isWeighted ? 10 : null, analysis.Strata[0].Information);
    }

    [Fact]
    public void An_amendment_of_the_statistic_returns_no_alpha()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 200", "name: a, function: power, gamma: 1"));
        trial.Enrol(50, ("A", 0), ("B", 0));
        trial.Amend(
            Timeline.Plan("every_patients: 200", "name: a, function: power, gamma: 1", more: "statistic: weighted")
        );
        trial.Enrol(50, ("A", 0), ("B", 0));

        Assert.Equal([0.025, 0.025], trial.Checks.Select(check => Math.Round(check.Level, 12)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("statistic: weighted")]
    public void Only_the_papers_statistic_withholds_alpha_and_says_how_much(string key)
    {
        var trial = new Timeline(Timeline.Plan("", more: key));
        trial.Enrol(20, ("A", 0), ("B", 0));
        for (var i = 0; i < 140; i++)
            trial.Add("drug", "A", i % 7);
        var check = trial.Look(Trigger.Close).Analyses[0].Thresholds![0];

        // Allocation of 8 to 1 against 1 to 1 divides a first look's level by the cube root of 8.
        Assert.Equal(0.05, check.AlphaSpent);
        Assert.Equal(key == "" ? 0.025 : 0.05, check.Level, 1e-12);
        Assert.Equal(check.Level, check.AlphaUsed!.Value, 1e-12);
        Assert.Equal(key == "", check.AlphaWithheld.HasValue);
    }

    [Theory]
    [InlineData("", 6, 1)]
    [InlineData("", 5, 0)]
    [InlineData("statistic: weighted", 6, 0)]
    public void Strata_that_differ_more_than_fivefold_are_told_once(string key, int ratio, int notices)
    {
        var trial = new Timeline(Timeline.Plan($"every_patients: {20 * (ratio + 1)}", planned: 4000, more: key));
        trial.Enrol(30, [.. Enumerable.Repeat(("A", 0.0), ratio), ("B", 0)]);

        Assert.Equal(3, trial.Looks.Count);
        Assert.Equal(notices, trial.NoticesOf(NoticeCause.UnequalStrata).Count);
        Assert.Equal(notices, trial.State.Cautions.Count);
    }

    [Theory]
    [InlineData(0.75, 0.75, "", 1)]
    [InlineData(0.8, 0.2, "", 1)]
    [InlineData(0.5, 0.5, "", 0)]
    [InlineData(0.75, 0.75, "compare_within: { " + Periods + " }", 0)]
    public void Allocation_that_changes_over_time_is_told_once(
        double laterInA,
        double laterInB,
        string key,
        int notices
    )
    {
        var random = new Random(1);
        var trial = new Timeline(Timeline.Plan("every_patients: 50", planned: 4000, more: key));
        for (var patient = 0; patient < 700; patient++)
        {
            var site = "AB"[patient % 2];
            var later = site == 'A' ? laterInA : laterInB;
            var arm = random.NextDouble() < (patient < 300 ? 0.5 : later) ? "drug" : "placebo";
            var fields = $"'arm':'{arm}','baseline':{{'site':'{site}'}},'outcomes':{{'y':{random.Next(9)}}}";
            trial.Send("outcome", $"p{patient}", $"{fields},'time':'{Day(patient / 2)}'");
        }

        Assert.Equal(notices, trial.NoticesOf(NoticeCause.AllocationDrift).Count);
        Assert.Equal(notices, trial.State.Cautions.Count(caution => caution.Cause == NoticeCause.AllocationDrift));
    }

    [Theory]
    [InlineData("decimals: 3", "")]
    [InlineData("decimals: 3", "statistic: weighted")]
    [InlineData("scale: odds, decimals: 0", "")]
    public void A_fold_for_decisions_alone_raises_the_same_alerts_at_the_same_levels(string scale, string key)
    {
        const string Thresholds = "name: a }, { name: b, rule: anytime }, { name: c, rule: nominal";
        var trial = new Timeline(
            Timeline.Plan("every_patients: 40", Thresholds, more: key).Replace("decimals: 3", scale)
        );
        trial.Enrol(100, ("A", 0), ("B", 0.9));
        var findings = new List<Finding>();
        var lean = new JournalFold(findings.Add, new FoldOptions { Detail = ResultDetail.DecisionsOnly });
        trial.Journal.ForEach(entry => lean.Apply(entry));

        Assert.Contains(trial.Alerts, alert => alert is { Rule: Rule.Spending, Look: > 2 });
        Assert.Equal(trial.Alerts.Select(Decision), findings.OfType<Alert>().Select(Decision));

        static (string, double, double) Decision(Alert alert) => (alert.Id, alert.P, alert.Level);
    }

    /// <summary>Each block's differences share its weight n_t n_c / (n_t + n_c), and the weights sum to 1.</summary>
    private static List<(int Difference, double Weight)> Differences(IEnumerable<Row> rows, char site)
    {
        var differences = (
            from row in rows
            where row.Site == site && row.Ward != "UNK"
            group row by (row.Ward.Trim().ToUpperInvariant(), row.Day / 100) into block
            from treated in block.Where(row => row.Treated)
            from control in block.Where(row => !row.Treated)
            select (Difference: treated.Y - control.Y, Weight: 1.0 / block.Count())
        ).ToList();
        var total = differences.Sum(one => one.Weight);
        return differences.ConvertAll(one => (one.Difference, one.Weight / total));
    }

    private sealed record Row(bool Treated, char Site, string Ward, int Day, int Y);
}
