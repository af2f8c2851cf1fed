using static System.FormattableString;

namespace TrialMonitor.Simulation;

/// <summary>
/// The simulation study in section 4 of Dai and Stern, "A U-statistic-based test of treatment effect heterogeneity":
/// one test at 0.05 on each trial's complete data.
/// </summary>
internal sealed class PaperStudy(IReadOnlyList<Scenario> scenarios) : IStudy
{
    public const double Alpha = 0.05;
    private const int Decimals = 9;
    private const double StepsPerUnit = 1e9;

    /// <summary>The patients in each arm of the three strata.</summary>
    public IReadOnlyList<int[]> Settings { get; init; } =
    [Even(10), Even(50), Even(100), Even(500), [50, 100, 150], [150, 100, 50]];

    public IReadOnlyList<int[]> CurveSettings { get; init; } =
    [Even(10), Even(50), Even(100), Even(200), Even(500), Even(1000)];

    public int Sets =>
        scenarios.Sum(scenario => 2 * Settings.Count + scenario.CurveGammas.Length * CurveSettings.Count);

    public StudyPage Report(MonteCarlo monteCarlo) => PaperPage.Of(Run(monteCarlo));

    public PaperResults Run(MonteCarlo monteCarlo) =>
        new(
            monteCarlo.Seed,
            monteCarlo.Trials,
            Null:
            [
                .. from s in scenarios
                from perCell in Settings
                select WithPrinted(Rejections("null", s, 0, perCell, monteCarlo), monteCarlo.Trials),
            ],
            Alternative:
            [
                .. from s in scenarios
                from perCell in Settings
                select Rejections("alternative", s, s.Gamma, perCell, monteCarlo),
            ],
            Curves:
            [
                .. from s in scenarios
                from gamma in s.CurveGammas
                from perCell in CurveSettings
                select Rejections("curve", s, gamma, perCell, monteCarlo),
            ]
        );

    private static RejectionRates Rejections(
        string part,
        Scenario scenario,
        double gamma,
        int[] perCell,
        MonteCarlo monteCarlo
    )
    {
        var name = Invariant($"{part} {scenario.Name} {gamma} {string.Join('/', perCell)}");
        var trials = monteCarlo.Run(name, random => Test(scenario, gamma, perCell, random));

        // Both tests see the same trials, so their difference is known far better than either rate.
        var advantage = QuantitySummary.Of(trials.Select(rejects => (rejects.U ? 1.0 : 0) - (rejects.Lrt ? 1 : 0)));
        return new RejectionRates(
            scenario.Name,
            perCell,
            gamma,
            SimulatedRate.Of(trials, t => t.U),
            SimulatedRate.Of(trials, t => t.Lrt),
            SimulatedRate.Of(trials, t => t.SmallSample),
            advantage?.Se
        );
    }

    private static Rejected Test(Scenario scenario, double gamma, int[] perCell, RandomStream random)
    {
        var sample = new StratifiedSample(perCell.Length, Scale.Additive, Decimals);
        foreach (var (stratum, patients) in perCell.Index())
        {
            for (var i = 0; i < 2 * patients; i++)
            {
                var arm = i < patients ? Arm.Treated : Arm.Control;
                var outcome = scenario.Draw(stratum, arm, gamma, random);
                sample.Add(stratum, arm, (long)Math.Round(outcome * StepsPerUnit));
            }
        }

        var test = sample.Test();
        sample.Release();
        var byLikelihoodRatio = test.LikelihoodRatio is { P: <= Alpha };
        return new Rejected(U: test.P < Alpha, Lrt: byLikelihoodRatio, SmallSample: test.PSmallSample < Alpha);
    }

    private static RejectionRates WithPrinted(RejectionRates rates, int trials) =>
        rates with
        {
            PaperU = PrintedRateComparison.Of(rates.U, trials, PrintedRates.Of(rates.Scenario, "U", rates.PerCell)),
            PaperLrt = PrintedRateComparison.Of(
                rates.Lrt,
                trials,
                PrintedRates.Of(rates.Scenario, "LRT", rates.PerCell)
            ),
        };

    private static int[] Even(int patients) => [patients, patients, patients];

    /// <summary>Which tests rejected in one trial.</summary>
    private readonly record struct Rejected(bool U, bool Lrt, bool SmallSample);
}
