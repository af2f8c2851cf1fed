using System.Xml.Linq;
using Microsoft.AspNetCore.Components;
using TrialMonitor.Reports;

namespace TrialMonitor.Tests;

public class ReportTests
{
    private static readonly StagedTrial Sample = new();

    [Fact]
    public void Strings_are_escaped_and_markup_is_kept()
    {
        var label = "<b>\"x\" & 'y'";

        var html = Component.Render<MaybeLink>(
            ("Address", label),
            ("ChildContent", (RenderFragment)(content => content.AddContent(0, label)))
        );

        var element = XElement.Parse(html);
        Assert.Equal((label, label), (element.Value, element.Attribute("href")!.Value));
    }

    [Fact]
    public void A_closed_report_gives_the_answer_and_its_provenance()
    {
        var report = Report(Sample, new());

        Assert.All(
            [
                "A threshold has been crossed",
                "more favourable in North than in South",
                "Confidential",
                Sample.Plan.Hash,
                "TrialMonitor 1.",
                "2025-02-21 18:00 UTC",
                "Favours treatment",
                "Alpha spent",
                "Dai and Stern",
            ],
            expected => Assert.Contains(expected, report)
        );
        Assert.DoesNotContain("Post hoc", report);
        Assert.Equal(report, Report(Sample, new()));
    }

    [Fact]
    public void An_open_report_is_the_same_whatever_the_outcomes()
    {
        var quiet = Sample with { Effect = 0 };
        Assert.Contains("no clear evidence", Report(quiet, new()));

        var report = Report(Sample, new() { Open = true });

        Assert.Equal(Report(quiet, new() { Open = true }), report);
        Assert.Contains("160 of 160", report);
        Assert.All(["North", "placebo"], closed => Assert.DoesNotContain(closed, report));
    }

    [Fact]
    public void A_report_of_a_past_look_knows_nothing_later()
    {
        var slow = Sample with { Effect = 1.2 };
        var crossing = slow.Fold().Findings.OfType<Alert>().First(alert => alert.Controlled).Look;
        Assert.InRange(crossing, 2, 4);

        var before = Report(slow, new() { Look = crossing - 1 });

        Assert.DoesNotContain("A threshold has been crossed", before);
        Assert.Contains($"{40 * (crossing - 1)} of 160", before);
        Assert.Contains("A threshold has been crossed", Report(slow, new() { Look = crossing }));
        Assert.Contains(
            "no look 9",
            Assert.Throws<UnusableInputException>(() => Report(slow, new() { Look = 9 })).Message
        );
    }

    [Fact]
    public void An_alert_that_corrections_undid_is_no_longer_the_answer()
    {
        var report = Sample.Fold([.. Sample.Events(), .. Sample.Corrections()]).Report();

        Assert.Contains("Corrected data no longer support 2 earlier alerts", report);
        Assert.DoesNotContain("A threshold has been crossed", report);
    }

    [Fact]
    public void A_look_at_unchanged_data_does_not_hide_how_near_an_analysis_is()
    {
        var findings = new List<Finding>();
        var fold = new TrialFold(Sample.Plan, findings.Add);
        foreach (var e in Sample.Events()[..120])
            fold.Apply(e);
        fold.Look(new LookRequest(Trigger.Request));
        var checks = findings.OfType<Look>().Select(look => look.Analyses[0].Thresholds![0]).ToList();
        Assert.Equal((true, CheckNote.NoNewData), (checks[2].Crossed, checks[3].Note));

        var standing = new Standing(TrialMoment.After(findings, Sample.Plan, fold.Accrual()));

        Assert.Equal(new CheckAtLook(3, checks[2]), standing.Analyses[0].Nearest);
        Assert.DoesNotContain("Not crossed", ClosedReport.Of(standing));
    }

    [Fact]
    public void Without_looks_a_report_details_all_the_data()
    {
        var report = Report(Sample with { LookEvery = 1000 }, new() { PostHoc = true });

        Assert.All(
            ["No look has been taken yet", "compared with no threshold", "Favours treatment", "Post hoc"],
            text => Assert.Contains(text, report)
        );
        Assert.Contains("No data", Report(Sample with { Patients = 0 }, new()));
    }

    [Theory]
    [InlineData(0, 1, false, "0 0.2 0.4 0.6 0.8 1")]
    [InlineData(-1.3, 0.9, false, "-1 -0.5 0 0.5")]
    [InlineData(100.1, 100.5, false, "100.1 100.2 100.3 100.4 100.5")]
    [InlineData(7, 7, false, "7")]
    [InlineData(1e-3, 1, true, "0.001 0.01 0.1 1")]
    [InlineData(1e-18, 1, true, "1e-18 1e-15 1e-12 1e-9 1e-6 0.001 1")]
    [InlineData(0.3, 6, true, "0.5 1 2 5")]
    public void An_axis_has_few_and_round_ticks(double min, double max, bool log, string expected) =>
        Assert.Equal(expected, string.Join(' ', Axis.Over([min, max], log).Ticks.Select(Axis.Label)));

    [Theory]
    [InlineData(0.04321, "0.043")]
    [InlineData(8.24e-5, "0.000082")]
    [InlineData(9.99e-5, "0.00010")]
    [InlineData(5e-6, "0.0000050")]
    [InlineData(4e-12, "4.0 × 10⁻¹²")]
    public void A_small_p_value_is_written_as_in_print(double p, string expected) =>
        Assert.Equal(expected, Markup.Words(Prose.P(p)!));

    [Fact]
    public void A_chart_stands_alone_as_svg()
    {
        var chart = new LineChart(
            StagedTrial.Markup,
            "x",
            "y",
            [new(StagedTrial.TwoLines, [(1, 0.1), (10, 1), (100, 0.01)]) { Margins = [0.1] }]
        )
        {
            X = Axis.Over([1, 100], log: true),
            Y = Axis.Over([0.01, 1], log: true),
        };

        var file = XElement.Parse(chart.ToSvg());

        Assert.Equal(
            "0,50 50,0 100,100",
            file.Descendants(file.Name.Namespace + "polyline").Single().Attribute("points")!.Value
        );
        Assert.Contains(
            StagedTrial.TwoLines,
            file.Descendants(file.Name.Namespace + "text").Select(text => text.Value)
        );
    }

    internal static string Report(StagedTrial trial, ReportOptions options) => trial.Fold().Report(options);
}
