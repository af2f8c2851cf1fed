using System.Globalization;
using System.Text.Json;

namespace TrialMonitor.Tests.Tables;

/// <summary>The CDISC pilot's ADTTE, replayed from its draft, against R's survival package.</summary>
public sealed class AdtteReplayTests
{
    // Each line is a day, a factor, a dose, the patients, the events, the score statistic and the common hazard ratio,
    // as this R code printed them:
    //
    //   library(survival)
    //   d <- haven::read_xpt("adtte.xpt")
    //   ends <- sort(d$ADT[d$CNSR == 0])
    //   for (day in as.list(unique(ends[seq(10, length(ends), 10)])))
    //     for (factor in c("AGEGR1", "SEX")) for (dose in c("High", "Low")) {
    //       x <- subset(d, STARTDT <= day & grepl(paste0("Placebo|", dose), TRTP))
    //       x <- transform(x, time = pmin(AVAL, as.numeric(day - STARTDT) + 1), event = CNSR == 0 & ADT <= day,
    //         treated = as.numeric(TRTP != "Placebo"), s = x[[factor]])
    //       joins <- sapply(split(x, x$s), \(s) min(sum(s$treated), sum(1 - s$treated), sum(s$event)) >= 10)
    //       if (sum(joins) < 2) next
    //       x <- x[joins[x$s], ]
    //       common <- coxph(Surv(time, event) ~ treated + strata(s), x, eps = 1e-11)
    //       each <- coxph(Surv(time, event) ~ treated:s + strata(s), x,
    //         init = rep(coef(common), sum(joins)), iter.max = 0)
    //       cat(format(day), factor, dose, nrow(x), sum(x$event), signif(c(each$score, exp(coef(common))), 8), "\n")
    //     }
    private const string Coxph = """
        2013-03-30 SEX Low 68 30 1.565944 5.771958
        2013-05-07 AGEGR1 Low 68 31 0.6531974 5.588315
        2013-05-07 SEX High 74 31 1.680557 5.744154
        2013-05-07 SEX Low 77 37 0.2559972 5.443108
        2013-06-02 AGEGR1 High 74 35 1.997029 5.529731
        2013-06-02 AGEGR1 Low 73 36 2.852392 5.104581
        2013-06-02 SEX High 82 38 0.7984113 5.920468
        2013-06-02 SEX Low 82 42 0.02079269 5.222099
        2013-08-12 AGEGR1 High 85 40 3.155746 5.568107
        2013-08-12 AGEGR1 Low 89 41 2.843288 4.643619
        2013-08-12 SEX High 96 44 0.01947888 6.722262
        2013-08-12 SEX Low 101 47 0.8302445 5.372562
        2013-09-14 AGEGR1 High 92 44 1.936474 5.300736
        2013-09-14 AGEGR1 Low 95 46 1.277676 4.18335
        2013-09-14 SEX High 105 51 0.2713744 5.913581
        2013-09-14 SEX Low 107 53 0.9673085 4.857841
        2013-10-31 AGEGR1 High 109 49 2.026682 5.670719
        2013-10-31 AGEGR1 Low 113 51 0.9939651 4.353065
        2013-10-31 SEX High 123 56 0.1417789 6.383527
        2013-10-31 SEX Low 128 59 1.858414 5.126361
        2013-12-12 AGEGR1 High 117 56 1.704838 6.213329
        2013-12-12 AGEGR1 Low 117 56 0.9232928 4.43105
        2013-12-12 SEX High 131 63 0.00423335 6.94352
        2013-12-12 SEX Low 133 64 3.091582 4.972002
        2014-01-14 AGEGR1 High 126 59 2.50986 5.658119
        2014-01-14 AGEGR1 Low 125 60 1.481111 4.468821
        2014-01-14 SEX High 146 68 0.3017516 5.943118
        2014-01-14 SEX Low 145 71 3.474956 4.881261
        2014-02-23 AGEGR1 High 158 76 1.583239 5.306637
        2014-02-23 AGEGR1 Low 133 64 0.6408848 4.11736
        2014-02-23 SEX High 158 76 0.3045502 5.593279
        2014-02-23 SEX Low 154 75 2.482454 4.663635
        2014-04-20 AGEGR1 High 167 83 1.247707 4.674905
        2014-04-20 AGEGR1 Low 143 69 0.3271715 4.003026
        2014-04-20 SEX High 167 83 2.184381 4.96202
        2014-04-20 SEX Low 165 82 4.352746 4.256078
        2014-07-09 AGEGR1 High 169 89 1.311053 4.378894
        2014-07-09 AGEGR1 Low 147 77 0.261517 3.595276
        2014-07-09 SEX High 169 89 1.472546 4.622781
        2014-07-09 SEX Low 169 90 4.414106 4.062003
        """;

    [Fact]
    public async Task Each_look_gives_what_coxph_gives_on_the_data_cut_at_that_day()
    {
        using var folder = new ScratchFolder();
        var file = Repository.Reference("data/cdisc/adtte.xpt");
        var plan = folder.Write("plan.yaml", (await CommandRun.Of("init", file)).Succeeded().Out);
        var expected = Coxph
            .Split('\n')
            .Select(line => line.Split(' '))
            .ToDictionary(row => string.Join(' ', row[..3]));

        var run = (await CommandRun.Of("replay", file, "--plan", plan, "--json")).Succeeded();

        var tested = run.OfKind("look").SelectMany(Tested).ToDictionary();
        Assert.Equal(expected.Keys.Order(), tested.Keys.Order());
        foreach (var (key, analysis) in tested)
        {
            var figures = expected[key][3..].Select(text => double.Parse(text, CultureInfo.InvariantCulture)).ToList();
            Assert.Equal(figures[0], analysis.Number("patients"));
            Assert.Equal(figures[1], analysis.Number("events"));
            Assert.Equal(figures[2], analysis.Number("q"), 1e-6 * figures[2]);
            Assert.Equal(figures[3], analysis.Number("overall", "effect", "value"), 1e-6 * figures[3]);
        }

        Assert.Empty(run.OfKind("alert"));
        Assert.Empty(run.OfKind("rejected"));
    }

    private static IEnumerable<(string, JsonElement)> Tested(JsonElement look) =>
        from analysis in look.Items("analyses")
        where analysis.Text("status") == "tested"
        let dose = analysis.Text("treatment").Split(' ')[1]
        select ($"{look.Text("cutoff")[..10]} {analysis.Text("subgroup")} {dose}", analysis);
}
