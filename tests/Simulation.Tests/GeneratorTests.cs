namespace TrialMonitor.Tests;

public sealed class GeneratorTests
{
    private const string Exact = "{ distribution: { name: constant, value: 10 } }";

    private readonly Plan plan = Simulated.Plan();

    [Fact]
    public void Shifts_add_up_and_heterogeneity_reaches_only_the_treated_of_its_stratum()
    {
        const string Assumed = $$"""
            outcomes: [{{Exact}}, { arm: drug, shift: 1 }, { stratum: b, shift: 20 }]
            heterogeneity: [{ stratum: c, shift: 0.5 }]
            """;
        Assert.Equal([10, 11, 30, 31, 10, 11], Cells(plan.Patients(Assumed, heterogeneous: false)));
        Assert.Equal([10, 11, 30, 31, 10, 11.5], Cells(plan.Patients(Assumed)));
    }

    [Fact]
    public void Ratios_multiply() =>
        Assert.Equal(
            [10, 20, 30, 60, 10, 20],
            Cells(
                Simulated
                    .Plan(Simulated.PlanText("scale: ratio"))
                    .Patients($"outcomes: [{Exact}, {{ arm: drug, ratio: 2 }}, {{ stratum: b, ratio: 3 }}]")
            )
        );

    [Fact]
    public void A_trend_grows_evenly_over_the_enrolment() =>
        Assert.All(plan.Patients($"outcomes: [{Exact}, {{ trend: 120 }}]"), patient =>
            Assert.InRange(patient.Outcomes[0].Value, 9 + patient.Number, 10 + patient.Number)
        );

    [Fact]
    public void Text_values_are_drawn_by_their_weights()
    {
        var patients = Simulated
            .Plan(Simulated.PlanText("values: [mild, moderate, severe]"))
            .Patients(
                "{ patients: 4000, outcomes: [{ distribution: { name: discrete, weights: { Mild: 3, severe: 1 } } }] }"
            );

        Assert.Equal(["mild", "severe"], patients.Select(patient => patient.Outcomes[0].Text).Distinct().Order());
        Assert.Equal(0.75, patients.ShareOf(patient => patient.Outcomes[0].Text == "mild"), 0.025);
    }

    [Fact]
    public void Stages_change_the_shares_of_strata_and_arms()
    {
        var patients = plan.Patients(
            """
            balance: cells
            stages:
              - { strata: { site: { c: 0 } } }
              - { after: 60, strata: { site: { c: 3 } }, arms: { drug: 2 } }
            """
        );

        Assert.Equal([15, 15, 15, 15], Sizes(patients[..60]));
        Assert.Equal([4, 8, 4, 8, 12, 24], Sizes(patients[60..]));
    }

    [Fact]
    public void An_arm_enrols_only_within_its_window()
    {
        var windowed = Simulated.Plan(
            Simulated.PlanText(treatments: "drug, { name: late, from: 2030-03-01, until: 2030-09-01 }")
        );
        var patients = windowed
            .Patients("patients: 600")
            .ToLookup(patient => windowed.Treatments[1].IsConcurrent(patient.Enrolled));

        Assert.Equal(1 / 3.0, patients[true].ShareOf(patient => patient.Arm == 2), 0.03);
        Assert.Equal([0, 1], patients[false].Select(patient => patient.Arm).Distinct().Order());
    }

    [Theory]
    [InlineData("better: higher", 0.8, 0.2)]
    [InlineData("better: lower", 0.2, 0.8)]
    public void Adaptive_allocation_leans_to_each_stratums_better_arm_as_far_as_the_floor(
        string better,
        double treatedInA,
        double treatedInB
    )
    {
        var patients = Simulated
            .Plan(Simulated.PlanText(better))
            .Patients(
                """
                patients: 6000
                response_adaptive: { after: 60, every: 100, within: site, floor: 0.2 }
                heterogeneity: [{ stratum: a, shift: 3 }, { stratum: b, shift: -3 }]
                """
            )[60..];

        Assert.Equal(
            treatedInA,
            patients.Where(patient => patient.Strata[0] == 0).ShareOf(patient => patient.Arm == 1),
            0.03
        );
        Assert.Equal(
            treatedInB,
            patients.Where(patient => patient.Strata[0] == 1).ShareOf(patient => patient.Arm == 1),
            0.03
        );
    }

    [Fact]
    public void Adaptive_allocation_leans_to_the_lower_hazard()
    {
        var patients = Simulated
            .Plan(Simulated.PlanText("scale: hazard, planned_events: 100"))
            .Patients(
                """
                patients: 6000
                dropout_per_year: 0.2
                response_adaptive: { after: 1200, every: 100, within: site, floor: 0.2 }
                outcomes: [{ distribution: { name: exponential, median: 100 } }]
                heterogeneity: [{ stratum: a, ratio: 0.3 }, { stratum: b, ratio: 3 }]
                """
            )[1200..]
            .ToLookup(patient => patient.Strata[0]);

        Assert.Equal(0.8, patients[0].ShareOf(patient => patient.Arm == 1), 0.035);
        Assert.Equal(0.2, patients[1].ShareOf(patient => patient.Arm == 1), 0.035);
    }

    [Fact]
    public void Adaptations_cannot_see_events_that_have_not_yet_happened()
    {
        var patients = Simulated
            .Plan(Simulated.PlanText("scale: hazard, planned_events: 100"))
            .Patients(
                """
                patients: 3000
                response_adaptive: { after: 60, every: 100 }
                outcomes: [{ distribution: { name: weibull, median: 2000, shape: 30 } }, { arm: drug, ratio: 0.1 }]
                """
            );

        Assert.Equal(0.5, patients.ShareOf(patient => patient.Arm == 1), 0.03);
    }

    [Fact]
    public void Adaptations_cannot_see_outcomes_that_are_not_yet_due()
    {
        var patients = plan.Patients(
            """
            patients: 3000
            follow_up_days: 800
            response_adaptive: { after: 60, every: 100 }
            enrichment: { after: 60 }
            outcomes: [{ arm: drug, shift: 3 }]
            """
        );

        Assert.Equal(0.5, patients.ShareOf(patient => patient.Arm == 1), 0.03);
        Assert.Equal(3, patients[^100..].DistinctBy(patient => patient.Strata[0]).Count());
    }

    [Fact]
    public void Enrichment_closes_the_stratum_that_has_done_worst()
    {
        foreach (var trial in Enumerable.Range(0, 10))
        {
            var patients = plan.Patients("enrichment: { after: 60 }", trial: trial);
            var before = patients[..60];
            var strata = Enumerable.Range(0, 3);
            var worst = strata.MinBy(s =>
                before.Mean(p => p.Strata[0] == s && p.Arm == 1) - before.Mean(p => p.Strata[0] == s && p.Arm == 0)
            );

            Assert.Equal(
                strata.Except([worst]),
                patients[60..].Select(patient => patient.Strata[0]).Distinct().Order()
            );
        }
    }

    private static IEnumerable<IGrouping<(int, int), SimulatedPatient>> ByCell(List<SimulatedPatient> patients) =>
        patients.GroupBy(patient => (patient.Strata[0], patient.Arm)).OrderBy(cell => cell.Key);

    private static IEnumerable<int> Sizes(List<SimulatedPatient> patients) =>
        ByCell(patients).Select(cell => cell.Count());

    private static IEnumerable<double> Cells(List<SimulatedPatient> patients) =>
        ByCell(patients).Select(cell => cell.Select(patient => patient.Outcomes[0].Value).Distinct().Single());
}
