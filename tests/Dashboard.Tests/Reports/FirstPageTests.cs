using System.Text.RegularExpressions;
using TrialMonitor.Reports;

namespace TrialMonitor.Tests;

public class FirstPageTests
{
    private static readonly StagedTrial Sample = new();

    [Fact]
    public void It_gives_the_answer_the_plot_the_changes_and_the_limits_in_that_order()
    {
        var page = FirstPage((Sample with { Effect = 0 }).Fold((Sample with { Effect = 0 }).Events()[..90]));

        Assert.Matches(
            "No threshold is crossed .* pain: active against placebo .* North 20 20 .* Overall 40 40 "
                + ".* What changed since the last look .* look 2 has 80 patients. Look 1 had 40 patients. "
                + ".* What limits the monitor now .*lack 10 patients whose outcome came after look 2",
            page
        );
    }

    [Fact]
    public void A_plot_too_long_for_it_keeps_the_crossing_factor_and_follows_whole()
    {
        var trial = (Sample with { IdleSubgroups = 11, LookEvery = 160 }).Fold();

        var page = FirstPage(trial);

        Assert.Contains("site p < 0.0001 Crossed", page);
        Assert.Contains("6 of 12 factors", page);
        Assert.Equal(6 + 12, Regex.Count(trial.Report(), "class=\"factor\""));
    }

    [Theory]
    [InlineData("AlphaExhausted")]
    [InlineData("AlphaSpentAhead")]
    [InlineData("NoLookScheduled")]
    [InlineData("TooFewStrata")]
    [InlineData("MemoryLimit")]
    [InlineData("Stalled")]
    [InlineData("Closed")]
    public void No_blind_spot_leaves_it_green(string cause)
    {
        var quiet = Sample with { Effect = 0 };
        var watching = quiet.Fold(quiet.Events()[..80]);
        var spot = new Limitation(Enum.Parse<NoticeCause>(cause), "This is why.");

        var report = (watching with { Watch = new WatchState([spot], [], []) }).Report();

        Assert.Contains("banner clear", watching.Report());
        Assert.DoesNotContain("banner clear", report);
        Assert.Contains("could not raise an alert now This is why.", Markup.Words(report));
    }

    [Fact]
    public void It_warns_of_unequal_strata_and_of_changing_allocation_until_the_plan_allows_for_them()
    {
        // A tenth of the patients are in the South, and after the first half nearly all get the treatment.
        var trial = Sample with { Patients = 4000, LookEvery = 400, Effect = 0 };
        var events = trial
            .Events()
            .Where((e, i) => (i / 2 % 2 == 0 || i / 4 % 9 == 0) && (i < 2000 || i % 2 == 0 || i / 4 % 7 == 0))
            .ToList();
        const string Remedies =
            "statistic: weighted\ncompare_within: { periods: { start: 2025-01-06, every_days: 30 } }";

        var plain = trial.Fold(events);
        var remedied = (trial with { MorePlan = Remedies }).Fold(events);

        var notices = plain.Findings.OfType<Notice>().ToList();
        Assert.Equal(
            [NoticeCause.AllocationDrift, NoticeCause.UnequalStrata],
            notices.Select(one => one.Cause).Order()
        );
        Assert.All(plain.Watch.Cautions, caution => Assert.Contains(caution.Message, FirstPage(plain)));
        Assert.Equal(2, plain.Watch.Cautions.Count);
        Assert.Contains(notices[0].Message, Markup.Words(plain.Report(new() { Look = 4 })));
        Assert.Empty(remedied.Watch.Cautions);

        var analysis = remedied.LastLook.Analyses[0];
        var details = Markup.Words(remedied.Report());
        Assert.Contains($"Weighted by subgroup size p = {Figures.P(analysis.PWeighted!.Value)}, which the", details);
        Assert.Contains($"Left out: {analysis.Unmatched} patients whose block has nobody in the other arm", details);
        Assert.Contains("Uh = ", details);
    }

    [Fact]
    public void Alpha_that_is_withheld_is_shown_apart_from_alpha_spent()
    {
        var trial = Sample.Fold();
        var look = trial.LastLook;
        var analysis = look.Analyses[0];
        var check = analysis.Thresholds![0] with { AlphaSpent = 0.05, AlphaWithheld = 0.02 };
        trial.Findings[trial.Findings.IndexOf(look)] = look with
        {
            Analyses = [analysis with { Thresholds = [check] }],
        };

        Assert.Contains(
            "Alpha spent: 0.030 of this analysis’s 0.050. Alpha withheld: 0.020",
            Markup.Words(trial.Report())
        );
    }

    [Fact]
    public void The_readers_notes_are_in_the_closed_report_only()
    {
        var options = new ReportOptions { Notes = ["Arm X was dropped."] };

        Assert.Contains("Arm X was dropped.", Sample.Fold().Report(options));
        Assert.DoesNotContain("Arm X", Sample.Fold().Report(options with { Open = true }));
    }

    private static string FirstPage(Folded trial)
    {
        var report = trial.Report();
        var limits = report.IndexOf("What limits the monitor now", StringComparison.Ordinal);
        return Markup.Words(report[..report.IndexOf("</section>", limits, StringComparison.Ordinal)]);
    }
}
