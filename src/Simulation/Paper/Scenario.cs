namespace TrialMonitor.Simulation;

/// <summary>One row of Dai and Stern's Table 1: three strata, whose effects are τ, τ + Γ and τ + 2Γ.</summary>
/// <param name="Treated">Each stratum's distribution before shifts; likewise <paramref name="Control"/>.</param>
/// <param name="Gamma">Γ in the table's alternative case.</param>
internal sealed record Scenario(string Name, Distribution[] Treated, Distribution[] Control, double Tau, double Gamma)
{
    private static readonly Distribution Normal = Distribution.Normal(0, 1);
    private static readonly Distribution Uniform = Distribution.Uniform(-2, 2);
    private static readonly Distribution T4 = Distribution.StudentT(4);
    private static readonly Distribution Bimodal = Distribution.Mixture(
        [Distribution.Normal(-5, 1), Distribution.Normal(5, 1)],
        [1, 1]
    );

    /// <summary>
    /// A4 to A6 are tested on the log scale. Two misprints, a 6 in null A6 and a 9 in alternative A4, are left out.
    /// </summary>
    public static IReadOnlyList<Scenario> All { get; } =
    [
        CaseA("A1", Normal, 0.25),
        CaseA("A2", Uniform, 0.1),
        CaseA("A3", T4, 0.25) with
        {
            CurveGammas = [0, 0.1, 0.2, 0.3, 0.4, 0.5],
        },
        CaseA("A4", ChiSquare(1).Logarithm(), 0.5) with
        {
            CurveGammas = [0, 0.2, 0.4, 0.6, 0.8, 1],
        },
        CaseA("A5", Distribution.Gamma(1, 1).Logarithm(), 0.25),
        CaseA("A6", ChiSquare(4).Logarithm(), 0.25),
        CaseA("A7", Bimodal, 1),
        CaseB("B1", Normal, Uniform, 0.25),
        CaseB("B2", Normal, T4, 0.25),
        CaseB("B3", Normal, Bimodal, 1),
        CaseB("B4", Uniform, T4, 0.25),
        CaseB("B5", Uniform, Bimodal, 1),
        CaseB("B6", T4, Bimodal, 1),
        CaseC("C1", [Normal, Uniform, T4], 0.25),
        CaseC("C2", [Normal, Uniform, Bimodal], 0.5),
        CaseC("C3", [Normal, T4, Bimodal], 0.5),
        CaseC("C4", [Uniform, T4, Bimodal], 0.5),
    ];

    /// <summary>The values of Γ in the power curves of section 4.5, which only two scenarios have.</summary>
    public double[] CurveGammas { get; init; } = [];

    /// <param name="name">One scenario's name, or "all".</param>
    public static List<Scenario> Named(string name) =>
        [.. All.Where(scenario => Labels.Same(name, scenario.Name) || Labels.Same(name, "all"))];

    /// <summary>
    /// The table also shifts both arms of some strata alike. That cancels in every difference, so it is left out.
    /// </summary>
    public double Draw(int stratum, Arm arm, double gamma, RandomStream random) =>
        arm == Arm.Treated ? Treated[stratum].Draw(random) + Tau + stratum * gamma : Control[stratum].Draw(random);

    private static Distribution ChiSquare(int df) => Distribution.Gamma(df / 2.0, 2);

    private static Scenario CaseA(string name, Distribution all, double gamma) => CaseC(name, [all, all, all], gamma);

    private static Scenario CaseB(string name, Distribution treated, Distribution control, double gamma) =>
        new(name, [treated, treated, treated], [control, control, control], 0, gamma);

    private static Scenario CaseC(string name, Distribution[] strata, double gamma) =>
        new(name, strata, strata, 1, gamma);
}
