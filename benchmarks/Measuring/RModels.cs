using System.Globalization;
using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>The two fits by which R tests an interaction: with one effect, and with one for each stratum.</summary>
internal sealed record RModels(string Common, string ByStratum)
{
    public static RModels Hazard { get; } =
        new(
            "coxph(Surv(days, event) ~ treated + strata(stratum), patients)",
            "coxph(Surv(days, event) ~ treated:stratum + strata(stratum), patients)"
        );

    public static RModels Odds { get; } =
        new("glm(event ~ treated + stratum, binomial, patients)", "glm(event ~ treated * stratum, binomial, patients)");

    /// <returns>R's own median of 21 timings of both fits, and the common ratio that it found.</returns>
    public (TimeSpan Time, double CommonRatio) Fit(string table, ScratchFolder folder)
    {
        var script = $$"""
            library(survival)
            patients <- read.csv(commandArgs(trailingOnly = TRUE), colClasses = c(stratum = "factor"))
            milliseconds <- replicate(21, 1000 * system.time({ {{Common}}; {{ByStratum}} })[["elapsed"]])
            cat(sprintf("%.3f %.10f", median(milliseconds), exp(coef({{Common}})[["treated"]])))
            """;
        var output = TimedProcess.Run(["Rscript", folder.Write("fit.R", script), table]).Output;
        var figures = output.Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture)).ToList();
        return (TimeSpan.FromMilliseconds(figures[0]), figures[1]);
    }
}
