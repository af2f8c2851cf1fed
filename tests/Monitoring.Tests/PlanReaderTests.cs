using System.Security.Cryptography;
using System.Text;

namespace TrialMonitor.Tests;

public class PlanReaderTests
{
    internal const string Full = """
        trial: EXAMPLE-1
        planned_patients: 600
        control: placebo
        treatments:
          - name: low-dose
          - { name: high-dose, from: 2026-03-01, until: 2026-09-30 }
        endpoints:
          - name: hba1c_change
            decimals: 1
            better: lower
            missing: ["-99"]
            range: [-10, 10]
          - { name: pain, scale: ratio, values: [none, mild, severe], column: AVALC, where: { PARAMCD: PAIN } }
        subgroups:
          - name: region
            levels: [Asia, Europe, NA]
          - { name: age, cuts: [50, 65], column: AGE }
        schedule: { every_patients: 50, at_patients: [300], cron: "0 6 * * MON", time_zone: UTC, min_per_cell: 10 }
        multiplicity: bonferroni
        thresholds:
          - { name: watch, rule: nominal, alpha: 0.05 }
          - { name: alert, rule: spending, function: power, gamma: 3, alpha: 0.05 }
          - { name: sentinel, rule: anytime, alpha: 0.05, effect_size: 0.3 }
        table: { patient: USUBJID, arm: TRTP, time: ADT, where: { AVISIT: Week 24 }, baseline_file: adsl.xpt,
          sheet: Data, encoding: cp1252, decimal_mark: comma, date_order: dmy }
        amendment: Added the high dose.
        """;

    private const string Least =
        "trial: T\nplanned_patients: 9\ncontrol: c\ntreatments: [t]\n"
        + "endpoints: [{name: y}]\nsubgroups: [{name: s, cuts: [1.50]}]";

    [Theory]
    [InlineData(
        "planned_patients:",
        "planed_patients:",
        "line 2: planed_patients: unknown key 'planed_patients'; the nearest known key is 'planned_patients'"
    )]
    [InlineData(
        "decimals: 1",
        "decimal: 1",
        "line 9: endpoints[1].decimal: unknown key 'decimal'; the nearest known key is 'decimals'"
    )]
    [InlineData(
        "planned_patients: 600",
        "",
        "the key 'planned_patients' is missing; the spending threshold 'alert' needs it"
    )]
    [InlineData("600", "6.5", "line 2: planned_patients: expected a whole number of at least 1, not '6.5'")]
    [InlineData("control: placebo", "control: Low-Dose", "line 5: treatments[1]: 'low-dose' is the control")]
    [InlineData("control: placebo", "control: a\ncontrol: b", "line 4: control: this key is given twice")]
    [InlineData("control: placebo", "control: [a", "not valid YAML")]
    [InlineData("    better", "\tbetter", "line 10: not valid YAML: the line is indented with a tab")]
    [InlineData("  - name: hba1c", "\t- name: hba1c", "line 8: not valid YAML: the line is indented with a tab")]
    [InlineData("control: ", "control:\u00A0", "line 3: not valid YAML: a no-break space")]
    [InlineData("2026-03-01", "03/01/2026", "line 6: treatments[2].from: '03/01/2026' is not a date")]
    [InlineData("2026-09-30", "2026-01-30", "line 6: treatments[2].until: it is before 'from'")]
    [InlineData("lower", "smaller", "line 10: endpoints[1].better: 'smaller' is not one of: lower, higher")]
    [InlineData("[-10, 10]", "[10, -10]", "line 12: endpoints[1].range: expected the lowest and then the highest")]
    [InlineData(
        "[none, mild, severe]",
        "{ none: 0 }",
        "line 13: endpoints[2].values: the value of 'none' must be positive"
    )]
    [InlineData("Europe, NA", "ASIA", "line 16: subgroups[1].levels[2]: 'ASIA' is listed twice")]
    [InlineData("Asia, Europe, NA", "Asia", "line 16: subgroups[1].levels: a subgroup needs at least two strata")]
    [InlineData("[50, 65]", "[65, 50]", "line 17: subgroups[2].cuts: expected numbers that increase")]
    [InlineData("0 6 * * MON", "0 6 30 2 *", "line 18: schedule.cron: '0 6 30 2 *' never occurs")]
    [InlineData("0 6 * * MON", "weekly", "line 18: schedule.cron: 'weekly' is not a cron expression")]
    [InlineData("UTC", "Mars/Olympus", "line 18: schedule.time_zone: 'Mars/Olympus' is not a time zone")]
    [InlineData(
        "nominal, alpha: 0.05",
        "nominal, alpha: 5",
        "line 21: thresholds[1].alpha: it must lie between 0 and 1"
    )]
    [InlineData(
        "nominal, alpha: 0.05",
        "nominal, alpha: '0,05'",
        "line 21: thresholds[1].alpha: '0,05' is not a number; write a decimal point"
    )]
    [InlineData("gamma: 3, ", "", "line 22: thresholds[2]: the function power needs a 'gamma'")]
    [InlineData("EXAMPLE-1", "../x", "line 1: trial: a trial's name goes in URLs")]
    public void A_mistake_is_named_by_line_field_and_cause(string text, string replacement, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<UnusableInputException>(() => PlanReader.Read(Full.Replace(text, replacement), "plan.yaml"))
                .Message
        );

    [Fact]
    public void Limits_are_named_and_can_be_raised()
    {
        var many = Least.Replace("1.50", string.Join(',', Enumerable.Range(1, 50)));
        Assert.Contains(
            "51 strata pass the limit of 50",
            Assert.Throws<UnusableInputException>(() => PlanReader.Read(many, "p")).Message
        );
        Assert.Equal(51, PlanReader.Read(many, "p", new Limits { MaxStrata = 51 }).Subgroups[0].Strata.Count);

        var wide = Least.Replace("[t]", $"[{string.Join(',', Enumerable.Range(1, 2001))}]");
        Assert.Contains(
            "past the limit of 2000",
            Assert.Throws<UnusableInputException>(() => PlanReader.Read(wide, "p")).Message
        );
    }

    [Fact]
    public void Deep_nesting_and_alias_bombs_are_refused()
    {
        var bomb =
            "a0: &a0 [x, x]\n"
            + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));
        Assert.Contains(
            "expands past",
            Assert.Throws<UnusableInputException>(() => PlanReader.Read(bomb, "p")).Message
        );
        Assert.Throws<UnusableInputException>(() => PlanReader.Read("a: " + new string('[', 100_000), "p"));
    }

    [Fact]
    public void The_hash_is_of_this_frozen_text()
    {
        const string Settings = """
            trial: "T"
            planned_patients: 9
            control: "c"
            treatments: ["t"]
            endpoints: ["y"]
            subgroups: ["s"]
            thresholds: ["alert"]
            multiplicity: bonferroni
            endpoints["y"].scale: additive
            endpoints["y"].decimals: 9
            subgroups["s"].cuts: [1.5]
            schedule.time_zone: "UTC"
            schedule.min_per_cell: 10
            thresholds["alert"].rule: spending
            thresholds["alert"].alpha: 0.05
            thresholds["alert"].function: "obrien-fleming"
            """;
        Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Settings))),
            PlanReader.Read(Least, "p").Hash
        );
    }

    [Fact]
    public void How_an_accent_was_typed_does_not_change_the_hash() =>
        Assert.Equal(
            PlanReader.Read(Full.Replace("Asia", "Am\u00E9rique"), "p").Hash,
            PlanReader.Read(Full.Replace("Asia", "Ame\u0301rique"), "p").Hash
        );

    [Theory]
    [InlineData("0.25", 2L)]
    [InlineData("0.35", 4L)]
    [InlineData("−1.5", -15L)]
    [InlineData("10.04", 100L)]
    [InlineData("-99.0", null)]
    [InlineData(" NA", null)]
    public void An_endpoint_rounds_half_to_even_and_knows_its_missing_codes(string text, long? expected)
    {
        Assert.Equal(expected, PlanReader.Read(Full, "p").Endpoints[0].ReadOutcome(text, out var problem)?.Scaled);
        Assert.Null(problem);
    }

    [Fact]
    public void Ranges_text_values_cuts_and_a_level_named_NA_are_read_as_planned()
    {
        var plan = PlanReader.Read(Full, "p");

        Assert.Null(plan.Endpoints[0].ReadOutcome("10.1", out var problem));
        Assert.Equal("is outside its range, -10 to 10", problem);
        Assert.Equal(2_000_000_000, plan.Endpoints[1].ReadOutcome(" Mild", out _)?.Scaled);
        Assert.Equal(2, plan.Subgroups[0].Read("NA", out _));
        Assert.Equal(
            [0, 1, 1, 2],
            new[] { "50", "50.01", "65", "66" }.Select(age => plan.Subgroups[1].Read(age, out _))
        );
    }
}
