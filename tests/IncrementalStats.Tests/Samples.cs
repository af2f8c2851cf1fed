using MathNet.Numerics.Distributions;

namespace TrialMonitor.Tests;

internal static class Samples
{
    public static StratifiedSample Of(params (long[] Treated, long[] Control)[] strata) =>
        Of(Scale.Additive, 0, strata);

    public static StratifiedSample Of(Scale scale, int decimals, params (long[] Treated, long[] Control)[] strata)
    {
        var sample = new StratifiedSample(strata.Length, scale, decimals);
        foreach (var (stratum, (treated, control)) in strata.Index())
        {
            Array.ForEach(treated, outcome => sample.Add(stratum, Arm.Treated, outcome));
            Array.ForEach(control, outcome => sample.Add(stratum, Arm.Control, outcome));
        }
        return sample;
    }

    public static StratifiedSample Of(IReadOnlyCollection<Patient> patients, Scale scale = Scale.Additive)
    {
        var sample = new StratifiedSample(StrataOf(patients), scale);
        foreach (var patient in patients)
            sample.Add(patient.Stratum, patient.Arm, patient.Outcome, patient.Block);
        return sample;
    }

    public static CategorySample Categories(IReadOnlyCollection<Patient> patients, Scale scale)
    {
        var sample = new CategorySample(StrataOf(patients), scale);
        foreach (var patient in patients)
            sample.Add(patient.Stratum, patient.Arm, patient.Outcome, patient.Block);
        return sample;
    }

    public static SurvivalSample Survival(IReadOnlyCollection<Patient> patients)
    {
        var sample = new SurvivalSample(StrataOf(patients));
        foreach (var patient in patients)
            sample.Add(patient.Stratum, patient.Arm, patient.Outcome, patient.IsEvent, patient.Block);
        return sample;
    }

    public static ScoreTestResult ScoreTest(IReadOnlyCollection<Patient> patients, Scale scale, int minEvents = 1) =>
        scale == Scale.Hazard
            ? Survival(patients).Test(minEvents: minEvents)
            : Categories(patients, scale).Test(minEvents: minEvents);

    /// <summary>Positive normal outcomes with nine decimals, and no treatment effect.</summary>
    public static StratifiedSample Continuous(int strata, int perCell, int seed, Scale scale = Scale.Additive)
    {
        var random = new Random(seed);
        return Of(scale, 9, [.. Enumerable.Range(0, strata).Select(_ => (Cell(), Cell()))]);

        long[] Cell() => [.. Enumerable.Range(0, perCell).Select(_ => (long)Normal.Sample(random, 1e10, 1e9))];
    }

    public static long[] Range(long first, int count) => [.. Enumerable.Range(0, count).Select(i => first + i)];

    public static void AssertClose(double expected, double? actual, double relative) =>
        Assert.True(
            Math.Abs(actual!.Value - expected) <= relative * Math.Abs(expected),
            $"Expected {expected:R}, got {actual:R}."
        );

    public static void AssertClose(Estimate expected, Estimate? actual, double relative)
    {
        AssertClose(expected.Value, actual!.Value, relative);
        AssertClose(expected.Lower!.Value, actual.Lower, relative);
        AssertClose(expected.Upper!.Value, actual.Upper, relative);
    }

    private static int StrataOf(IEnumerable<Patient> patients) => patients.Max(patient => patient.Stratum) + 1;
}
