using System.Text.Json;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace TrialMonitor.Tests;

/// <summary>
/// Odds, risk and hazard ratios. Figures are from R 4.2.2 on the patients that <see cref="Trial"/> makes, by the calls
/// that the methods page gives.
/// </summary>
public sealed class RatioTests
{
    public static TheoryData<Scale> Scales => [Scale.Odds, Scale.Risk, Scale.Hazard];

    [Fact]
    public void A_binary_odds_ratio_agrees_with_logistic_regression()
    {
        var result = Samples.ScoreTest(Binary(Trial()), Scale.Odds);

        Samples.AssertClose(8.41735957291, result.Q, 1e-6);
        Samples.AssertClose(new(1.80936741513, 1.11099413537, 2.94673962598), result.Overall.Estimate, 1e-6);
        Samples.AssertClose(new(0.781954887218, 0.348793794016, 1.753051390635), result.Effects[1].Estimate, 1e-6);
        Assert.Equal(
            new StratumCounts(2, Treated: 62, Control: 38, TreatedEvents: 40, ControlEvents: 11),
            result.Strata[2]
        );
    }

    [Fact]
    public void A_risk_ratio_agrees_with_log_binomial_regression()
    {
        var result = Samples.ScoreTest(Binary(Trial()), Scale.Risk);

        Samples.AssertClose(7.78599087355, result.Q, 1e-6);
        Samples.AssertClose(new(1.43955423298, 1.07400886576, 1.92951516115), result.Overall.Estimate, 1e-6);
        Samples.AssertClose(new(0.874892148404, 0.566787542527, 1.350481818860), result.Effects[1].Estimate, 1e-6);
    }

    [Fact]
    public void An_ordinal_odds_ratio_agrees_with_clm()
    {
        var sample = Samples.Categories(Trial(), Scale.Odds);
        var result = sample.Test();
        var counts = sample.Describe(result);

        Samples.AssertClose(1.84739349494, result.Overall.Estimate!.Value, 1e-8);
        Assert.Equal(
            [1.17310207383, 1.0867459507, 5.74480326375],
            result.Effects.Select(effect => effect.Estimate!.Value),
            (a, b) => Math.Abs(a - b) < 1e-8
        );
        Assert.Null(result.Strata[2].TreatedEvents);
        Assert.Equal([0, 1, 2, 3, 4], counts.Values);
        Assert.Equal([0, 8, 14, 13, 27], counts.Strata[2].Treated);
        Assert.Equal([8, 9, 10, 7, 4], counts.Strata[2].Control);
    }

    [Fact]
    public void A_hazard_ratio_agrees_with_coxph()
    {
        var result = Samples.ScoreTest(Trial(times: true), Scale.Hazard);

        Samples.AssertClose(10.4922185015, result.Q, 1e-8);
        Samples.AssertClose(new(0.655718204621, 0.495864569949, 0.867104427153), result.Overall.Estimate, 1e-8);
        Samples.AssertClose(new(0.295935563437, 0.165479525148, 0.529236820256), result.Effects[1].Estimate, 1e-8);
    }

    [Fact]
    public void With_blocks_it_agrees_with_coxph_stratified_by_them()
    {
        var result = Samples.ScoreTest(Trial(times: true, blocks: true), Scale.Hazard);

        Samples.AssertClose(7.71733777355, result.Q, 1e-8);
        Samples.AssertClose(new(0.668303590691, 0.497850139745, 0.897116729865), result.Overall.Estimate, 1e-8);
        Samples.AssertClose(new(0.327267569893, 0.180993652273, 0.591755903918), result.Effects[1].Estimate, 1e-8);
    }

    [Fact]
    public void A_pair_is_the_test_on_two_strata_with_Holms_adjustment()
    {
        var pairs = Samples.ScoreTest(Trial(times: true), Scale.Hazard).Pairs;

        Assert.Equal(
            [(0, 1, -1), (0, 2, 1), (1, 2, 1)],
            pairs.Select(pair => (pair.First, pair.Second, Math.Sign(pair.Z)))
        );
        Samples.AssertClose(2 * 0.0182904309754, pairs[0].PHolm, 1e-8);
        Samples.AssertClose(0.375382605022, pairs[1].PHolm, 1e-8);
        Samples.AssertClose(3 * 0.00142133995675, pairs[2].PHolm, 1e-8);
    }

    /// <summary>
    /// All three ratios are below 1. Exchanging the first stratum's arms sets its log-rank test against the rest.
    /// </summary>
    [Fact]
    public void The_test_of_sign_uses_each_stratums_score_at_a_ratio_of_one()
    {
        var patients = Trial(times: true);
        var exchanged = patients.ConvertAll(p => p.Stratum == 0 ? p with { Arm = (Arm)(1 - (int)p.Arm) } : p);

        Assert.Equal(new QualitativeInteraction(0, 1), Samples.ScoreTest(patients, Scale.Hazard).Qualitative);
        Samples.AssertClose(1.946278761353, Samples.ScoreTest(exchanged, Scale.Hazard).Qualitative!.Q, 1e-8);
    }

    [Fact]
    public void A_Kaplan_Meier_curve_agrees_with_survfit()
    {
        var sample = Samples.Survival(Trial(times: true, blocks: true));
        var curves = sample.Describe(sample.Test());
        var curve = curves.Strata[1].Treated;

        Assert.Equal([0, 10, 20, 30, 40], curves.RiskTimes);
        Assert.Equal([1, 0.8, 0.691, 0.5133, 0.3299], curves.RiskTimes.Select(time => SurvivalAt(curve, time)));
        Assert.Equal([61, 46, 36, 25, 17], curve.AtRisk);
        Assert.Equal((31, 47), (curve.Median, curve.LastTime));
    }

    [Fact]
    public void A_long_curve_is_thinned_to_within_two_percent_and_keeps_its_exact_median()
    {
        var sample = new SurvivalSample(strata: 1, decimals: 1);
        for (var i = 1; i <= 1000; i++)
        {
            sample.Add(0, Arm.Treated, time: 10 * i, isEvent: true);
            sample.Add(0, Arm.Control, time: 10 * i, isEvent: false);
        }
        var curves = sample.Describe(sample.Test()).Strata[0];

        Assert.InRange(curves.Treated.Times.Count, 40, 51);
        Assert.All(Enumerable.Range(0, 1001), time =>
            Assert.Equal(1 - time / 1000.0, SurvivalAt(curves.Treated, time), 0.02001)
        );
        Assert.Equal((500.5, null), (curves.Treated.Median, curves.Control.Median));
        Assert.Empty(curves.Control.Times);
    }

    [Fact]
    public void An_ongoing_patient_is_censored_at_each_cut_off()
    {
        var ended = Trial(times: true);
        var ongoing = Trial(times: true)
            .ConvertAll(patient => patient with { Outcome = 3 * patient.Outcome, IsEvent = false });
        var sample = Samples.Survival(ended);
        ongoing.ForEach(patient => sample.AddOngoing(patient.Stratum, patient.Arm, entry: patient.Outcome));
        sample.RemoveOngoing(ongoing[0].Stratum, ongoing[0].Arm, entry: ongoing[0].Outcome);
        foreach (var cutOff in (long[])[60, 150])
        {
            var censored = ongoing.Skip(1).Select(p => p with { Outcome = Math.Max(0, (cutOff - p.Outcome) / 4) });
            var plain = Samples.Survival([.. ended, .. censored]);
            var result = sample.Test(followUp: entry => (cutOff - entry) / 4);

            Assert.Equal(Json(plain.Test()), Json(result));
            Assert.Equal(Json(plain.Describe(plain.Test())), Json(sample.Describe(result)));
        }
        Assert.Throws<ArgumentNullException>(() => sample.Test());
        Assert.Throws<ArgumentException>(() => sample.Test(followUp: entry => entry));
    }

    [Theory]
    [MemberData(nameof(Scales))]
    public void Removals_and_the_order_of_changes_leave_no_trace(Scale scale)
    {
        var random = new Random(1);
        var patients = Trial(times: scale == Scale.Hazard, blocks: true);
        patients = scale == Scale.Risk ? Binary(patients) : patients;
        var categories = scale == Scale.Hazard ? null : Samples.Categories(patients, scale);
        var survival = Samples.Survival(patients);
        var first = categories?.Test() ?? survival.Test();
        for (var batch = 0; batch < 40; batch++)
        {
            for (var changes = random.Next(8); changes > 0; changes--)
            {
                var old = patients[random.Next(patients.Count)];
                patients.Remove(old);
                categories?.Remove(old.Stratum, old.Arm, old.Outcome, old.Block);
                survival.Remove(old.Stratum, old.Arm, old.Outcome, old.IsEvent, old.Block);
                if (random.Next(2) == 0)
                    continue;
                var added = old with
                {
                    Outcome = patients[random.Next(patients.Count)].Outcome,
                    Block = $"{random.Next(9)}",
                };
                patients.Add(added);
                categories?.Add(added.Stratum, added.Arm, added.Outcome, added.Block);
                survival.Add(added.Stratum, added.Arm, added.Outcome, added.IsEvent, added.Block);
            }
            var afresh = Samples.ScoreTest([.. patients.OrderBy(_ => random.Next())], scale);
            var result = categories?.Test() ?? survival.Test();
            Assert.Equal(
                Json(
                    new
                    {
                        afresh.Strata,
                        afresh.Q,
                        afresh.Effects,
                    }
                ),
                Json(
                    new
                    {
                        result.Strata,
                        result.Q,
                        result.Effects,
                    }
                )
            );
        }

        var original = Trial(times: scale == Scale.Hazard, blocks: true);
        Assert.Equal(Json(Samples.ScoreTest(scale == Scale.Risk ? Binary(original) : original, scale)), Json(first));
    }

    [Theory]
    [MemberData(nameof(Scales))]
    public void Arms_without_events_on_opposite_sides_are_the_strongest_evidence(Scale scale)
    {
        var result = Samples.ScoreTest(Events(scale, (0, 30), (30, 0)), scale);

        Assert.Equal(TestStatus.Tested, result.Status);
        Assert.Equal([new(null, NoEstimate.RatioIsZero), new(null, NoEstimate.RatioIsInfinite)], result.Effects);
        Assert.All([result.P, result.Pairs[0].P, result.Qualitative!.P], p => Assert.InRange(p, 1e-300, 1e-9));
        Assert.InRange(result.LogEValue(0.2), Math.Log(1000), 100);
    }

    [Theory]
    [MemberData(nameof(Scales))]
    public void An_arm_with_no_events_anywhere_is_a_status(Scale scale)
    {
        var result = Samples.ScoreTest(Events(scale, (0, 30), (0, 5)), scale);

        Assert.Equal((TestStatus.NoCommonRatio, 1, 0), (result.Status, result.P, result.LogEValue(0.2)));
        Assert.Equal(new RatioEffect(null, NoEstimate.RatioIsZero), result.Overall);
        Assert.Equal([30, 5], result.Strata.Select(stratum => stratum.ControlEvents));
    }

    [Theory]
    [MemberData(nameof(Scales))]
    public void Strata_that_are_left_out_say_what_they_lack(Scale scale)
    {
        List<Patient> patients = [.. Events(scale, (5, 5), (4, 5), (0, 0)), new(3, Arm.Treated, 0)];
        var result = Samples.ScoreTest(patients, scale, minEvents: 10);
        var empty = Samples.ScoreTest(Events(scale, (0, 0), (0, 0)), scale);

        Assert.Equal((TestStatus.TooFewStrata, 100), (result.Status, result.Patients));
        Assert.Equal([Shortfall.Events, Shortfall.Events, Shortfall.Patients], result.LeftOut.Select(s => s.Shortfall));
        Assert.Equal((TestStatus.TooFewStrata, NoEstimate.NoData), (empty.Status, empty.Overall.Reason));
    }

    [Fact]
    public void Events_after_the_other_arm_has_left_compare_nothing()
    {
        var patients = Events(Scale.Hazard, (5, 0)).ConvertAll(p => p.IsEvent ? p with { Outcome = 9 } : p);
        Assert.Equal(Shortfall.Comparisons, Samples.ScoreTest(patients, Scale.Hazard).LeftOut[0].Shortfall);
    }

    [Fact]
    public void The_e_value_is_a_ratio_of_normal_densities_of_the_contrasts()
    {
        double[] estimates = [0.4, -0.3, 0.1];
        double[] variances = [0.02, 0.09, 0.05];
        var contrasts = Matrix<double>.Build.DenseOfRowArrays([1, -1, 0], [1, 1, -2]).NormalizeRows(2);
        var r = contrasts * Vector<double>.Build.Dense(estimates);
        var w = contrasts * Matrix<double>.Build.DenseOfDiagonalArray(variances) * contrasts.Transpose();

        Assert.Equal(
            LogDensity(w + 0.16 * Matrix<double>.Build.DenseIdentity(2)) - LogDensity(w),
            MixtureEValue.Log(estimates, variances, 0.4),
            10
        );

        double LogDensity(Matrix<double> variance) => -0.5 * (Math.Log(variance.Determinant()) + r * variance.Solve(r));
    }

    [Fact]
    public void With_two_strata_the_e_value_follows_from_Q_and_twice_the_effect_size()
    {
        var result = Samples.ScoreTest(Events(Scale.Odds, (10, 20), (25, 12)), Scale.Odds);
        var variance = result.Information.Average(stratum => 1 / stratum.Information);
        var contrast = Math.Sqrt(result.Q * variance);
        var expected =
            Normal.PDFLn(0, Math.Sqrt(variance + 0.6 * 0.6), contrast) - Normal.PDFLn(0, Math.Sqrt(variance), contrast);
        Assert.Equal(expected, result.LogEValue(0.3), 9);
    }

    [Theory]
    [MemberData(nameof(Scales))]
    public void Sparse_or_lopsided_samples_never_give_NaN_and_every_fit_is_a_root(Scale scale)
    {
        var random = new Random(1);
        for (var i = 0; i < 1500; i++)
        {
            var values = scale == Scale.Risk ? 2 : random.GetItems([2, 3, 7, 200], 1)[0];
            var lean = random.NextDouble() * 1.2;
            var patients = new List<Patient>();
            for (var n = random.Next(8, i % 50 == 0 ? 600 : 40); n > 0; n--)
            {
                var stratum = random.Next(3);
                var arm = random.Next(2);
                var level = Math.Clamp(random.NextDouble() + lean * (stratum - 1) * (arm - 0.5), 0, 0.999);
                patients.Add(
                    new Patient(
                        stratum,
                        (Arm)arm,
                        (long)(level * values),
                        $"{random.Next(1 + i % 4)}",
                        random.Next(3) > 0
                    )
                );
            }
            var result = Samples.ScoreTest(patients, scale);

            // The serialiser refuses NaN and infinity.
            Json(new { result, LogEValue = result.LogEValue(0.2) });
            Assert.All(result.Information, stratum => Assert.True(stratum.Information > 0));
            if (result.Status != TestStatus.Tested)
                continue;

            // Exchanging the arms inverts the ratio and keeps the test, which a fit that stopped short would not.
            var exchanged = Samples.ScoreTest(patients.ConvertAll(p => p with { Arm = (Arm)(1 - (int)p.Arm) }), scale);
            if (scale != Scale.Risk || i % 4 == 0)
                Assert.Equal(result.Q, exchanged.Q, 1e-6 * (1 + result.Q));
        }
    }

    [Fact]
    public void Misuse_is_refused_and_changes_nothing()
    {
        var risks = Samples.Categories(Events(Scale.Risk, (10, 20), (25, 12)), Scale.Risk);
        var times = Samples.Survival(Events(Scale.Hazard, (10, 20), (25, 12)));
        var before = Json(new[] { risks.Test(), times.Test() });

        Assert.Throws<ArgumentException>(() => risks.Add(0, Arm.Treated, 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => risks.Add(2, Arm.Treated, 1));
        Assert.Throws<InvalidOperationException>(() => risks.Remove(0, Arm.Treated, 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => times.Add(0, Arm.Treated, -1, isEvent: true));
        Assert.Throws<InvalidOperationException>(() => times.Remove(0, Arm.Treated, 1, isEvent: true));
        Assert.Throws<ArgumentException>(() => times.Describe(risks.Test()));
        Assert.Throws<ArgumentOutOfRangeException>(() => new CategorySample(2, Scale.Hazard));
        Assert.Throws<ArgumentOutOfRangeException>(() => new StratifiedSample(2, Scale.Odds));
        Assert.Equal(before, Json(new[] { risks.Test(), times.Test() }));
    }

    private static string Json(object value) => JsonSerializer.Serialize(value);

    private static double SurvivalAt(SurvivalCurve curve, double time) =>
        curve.Survival.Take(curve.Times.Count(step => step <= time)).LastOrDefault(1);

    private static List<Patient> Binary(List<Patient> patients) =>
        patients.ConvertAll(patient => patient with { Outcome = patient.Outcome >= 3 ? 1 : 0 });

    /// <summary>
    /// Strata of 50 patients an arm with these numbers of events, which have the value 1 and the rest 0. For hazards,
    /// events come at time 0 and the rest are censored at time 1.
    /// </summary>
    private static List<Patient> Events(Scale scale, params (int Treated, int Control)[] strata) =>
        [
            .. from stratum in strata.Index()
            from arm in Enum.GetValues<Arm>()
            from i in Enumerable.Range(0, 50)
            let isEvent = i < (arm == Arm.Treated ? stratum.Item.Treated : stratum.Item.Control)
            let isHigher = scale == Scale.Hazard ? !isEvent : isEvent
            select new Patient(stratum.Index, arm, isHigher ? 1 : 0, IsEvent: isEvent),
        ];

    /// <summary>
    /// 300 patients with five grades or tied times, from the Park-Miller generator, which is one line in R too.
    /// </summary>
    private static List<Patient> Trial(bool times = false, bool blocks = false)
    {
        var seed = 7L;
        var patients = new List<Patient>();
        for (var i = 0; i < 300; i++)
        {
            var stratum = i % 3;
            var isTreated = Next() % 5 < 3;
            var luck = Next() % 100;
            var isEvent = Next() % 4 != 0;
            var grade = Math.Min(4, (luck + (isTreated ? 12 * stratum : 0)) / 22);
            var time = 1 + luck * (isTreated && stratum == 1 ? 2 : 1) / 4;
            patients.Add(
                new Patient(
                    stratum,
                    isTreated ? Arm.Treated : Arm.Control,
                    times ? time : grade,
                    blocks ? $"{i / 75}" : "",
                    isEvent
                )
            );
        }
        return patients;

        long Next()
        {
            seed = seed * 48_271 % int.MaxValue;
            return seed;
        }
    }
}
