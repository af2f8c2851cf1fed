namespace TrialMonitor.Tests;

public class FoldPropertyTests
{
    private const string EveryRule =
        "name: a }, { name: b, function: pocock }, { name: c, rule: anytime }, { name: d, rule: nominal";

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_restart_from_any_recorded_look_gives_the_same_findings(int seed)
    {
        var random = new Random(seed);
        var trial = new Timeline(Timeline.Plan("every_patients: 30, min_per_cell: 4", EveryRule, 240, "A, B, C"), seed);
        for (var step = 0; step < 12; step++)
        {
            trial.Enrol(4, ("A", 0), ("B", 1.5), (step < 4 ? "A" : "C", 0));
            for (var i = random.Next(12); i > 0; i--)
                trial.Correct(trial.Patients[random.Next(trial.Patients.Count)].Id, random.Next(-2, 2));
            if (step == 6)
                trial.Amend(
                    Timeline.Plan("every_patients: 25, min_per_cell: 4", EveryRule, 300, "C, B, A", Statistic(seed))
                );
            if (step == 8 && seed % 4 < 2)
                trial.Void(new VoidRequest("test data") { FromLook = 2, ToLook = 4 });
        }

        trial.Look(Trigger.Close);

        Assert.NotEmpty(trial.Alerts);
        trial.AssertRestartAgrees(looksRecorded: random.Next(2, trial.Looks.Count));
    }

    private static string Statistic(int seed) => seed % 2 == 0 ? "statistic: weighted" : "";

    [Fact]
    public void A_recorded_look_is_history_even_if_it_would_now_come_out_otherwise()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 40"));
        trial.Enrol(10, ("A", 0), ("B", 0));
        var recorded = trial.Looks[0] with { Analyses = [trial.Looks[0].Analyses[0] with { P = 0.123 }] };
        var again = new List<Finding>();
        var restarted = new JournalFold(again.Add, new FoldOptions { RecordedLook = (_, _) => recorded });
        trial.Journal.ForEach(entry => restarted.Apply(entry));

        Assert.Same(recorded, Assert.Single(again));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Through_any_corrections_and_retractions_U_is_the_count_over_quadruples(int seed)
    {
        var random = new Random(seed);
        var ratio = seed % 2 == 0;
        var trial = new Timeline(
            Timeline
                .Plan("every_patients: 7, min_per_cell: 2")
                .Replace("decimals: 3", $"scale: {(ratio ? "ratio" : "additive")}")
        );
        var truth = new Dictionary<string, (string Arm, string Site, int Tenths)>();
        for (var step = 0; step < 150; step++)
        {
            var patient =
                truth.Count > 30 && random.Next(2) == 0 ? truth.Keys.ElementAt(random.Next(truth.Count)) : $"p{step}";
            var arm = random.Next(2) == 0 ? "drug" : "placebo";
            var site = random.Next(2) == 0 ? "A" : "B";
            var tenths = random.Next(1, 7);
            var fields = $"'arm':'{arm}','baseline':{{'site':'{site}'}},'outcomes':{{'y':0.{tenths}}},'reason':'r'";
            var type = "outcome";
            if (truth.ContainsKey(patient))
                type = random.Next(2) == 0 ? "correction" : "retraction";
            Assert.Equal(Verdict.Accepted, trial.Send(type, patient, fields));
            truth[patient] = (arm, site, tenths);
            if (type == "retraction")
                truth.Remove(patient);
        }

        int[] Cell(string arm, string site) =>
            [.. truth.Values.Where(p => p.Arm == arm && p.Site == site).Select(p => p.Tenths)];
        var kernels =
            from a in Cell("drug", "A")
            from b in Cell("placebo", "A")
            from c in Cell("drug", "B")
            from d in Cell("placebo", "B")
            select (1 + Math.Sign(ratio ? c * b - a * d : c - d - (a - b))) / 2.0;
        Assert.Equal(kernels.Average(), trial.Look().Analyses[0].Pairs![0].U!.Value, 1e-15);
    }
}
