namespace TrialMonitor.Tests;

/// <summary>Nothing that a blinded source is answered depends on an arm.</summary>
public class BlindedSourceTests
{
    private static readonly string[] Arms = ["drug", "placebo"];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Two_trials_that_differ_only_in_their_arms_give_the_same_answers(int seed)
    {
        var answers = Answers(seed, armOf: patient => Arms[patient % 2]);

        Assert.Equal(answers, Answers(seed, armOf: patient => Arms[patient / 3 % 2]));
        Assert.True(answers.Distinct().Count() > 7);
    }

    [Fact]
    public void A_blinded_source_gives_baselines_and_outcomes_and_the_arm_comes_from_elsewhere()
    {
        var trial = new Timeline(Timeline.Plan());
        Assert.Equal(Verdict.Accepted, trial.Send("enrolled", "p", "'baseline':{'site':'A'}", blinded: true));
        Assert.Equal(Verdict.Accepted, trial.Send("outcome", "p", "'outcomes':{'y':1}", blinded: true));
        Assert.Equal(Verdict.Rejected, trial.Send("enrolled", "p", "'arm':'drug'", blinded: true));
        Assert.Equal(1, trial.Trial.Accrual().AwaitingEnrolment);

        trial.Send("enrolled", "p", "'arm':'drug'");
        Assert.Equal(1, trial.Analysis.LeftOut[0].Treated);
    }

    /// <summary>The randomisation service's ids hold the arm, as an id made from content does in effect.</summary>
    private static List<string> Answers(int seed, Func<int, string> armOf)
    {
        var trial = new Timeline(
            Timeline.Plan("every_patients: 10, min_per_cell: 2").Replace("decimals: 3", "scale: risk")
        );
        for (var patient = 0; patient < 40; patient++)
            trial.Send("enrolled", $"p{patient}", $"'id':'p{patient}-{armOf(patient)}','arm':'{armOf(patient)}'");

        var random = new Random(seed);
        string[] types = ["enrolled", "outcome", "outcome", "correction", "withdrawal", "retraction", "restoration"];
        var answers = new List<string>();
        for (var step = 0; step < 600; step++)
        {
            var patient = $"p{random.Next(45)}";
            var guess = Arms[random.Next(2)];
            string[] fields =
            [
                $"'id':'{patient}-{guess}'",
                $"'arm':'{guess}'",
                $"'baseline':{{'site':'{"AB"[random.Next(2)]}'}}",
                $"'outcomes':{{'y':{random.Next(3)}}}",
                "'reason':'r'",
            ];
            var sent = string.Join(',', fields.Where((_, i) => random.Next(4) < (i < 2 ? 1 : 3)));
            var verdict = trial.Send(types[random.Next(types.Length)], patient, sent, blinded: true);
            answers.Add(verdict == Verdict.Rejected ? trial.LastReason : $"{verdict}");
        }

        return answers;
    }
}
