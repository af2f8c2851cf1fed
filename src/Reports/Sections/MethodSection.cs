namespace TrialMonitor.Reports;

/// <summary>The method and its limits, for a reader who has only the report.</summary>
internal static class MethodSection
{
    /// <param name="plan">Null for a single test, which has no looks.</param>
    public static Html Of(Plan? plan) =>
        $"""
        {Parts.Card("Method", $"""
            <p>Dai and Stern’s U-statistic test asks whether the effect of a treatment differs between strata. It sets every
            treated-against-control difference in one stratum beside every such difference in another, and so assumes no particular
            distribution. The statistics are computed exactly; their p-values rest on a large-sample approximation.</p>
            {Html.With(plan, Monitoring)}
            """)}
        {Parts.Card("Limits", $"""
            <ul><li>A result advises. It does not say why effects differ, or that a trial should stop.
            A large p-value does not show that they are equal.</li>
            <li>U = 0.5 means equal effects when the outcomes have one shape throughout, in each arm, or in each stratum. For a yes-or-no
            outcome it is near to equal risk differences, but not the same. Censored times are not supported.</li>
            <li>Strata must be fixed at baseline, and arms randomised within them.
            Patients without an outcome are left out, which can bias effects.</li>
            <li>If the allocation ratio changes while outcomes drift over time, the effects and the test are biased.</li>
            <li>{Wording.Descriptive}</li></ul>
            """)}
        """;

    private static Html Monitoring(Plan plan) =>
        $"""
            <p>The plan repeats the test as data arrive, which the paper does not cover. Spending and anytime thresholds allow for
            that, and use a small-sample correction. A stratum joins once each arm has {plan.Schedule.MinPerCell} patients.
            The plan has {Parts.Count(plan.AnalysisCount, "analysis", "analyses")}{Sharing(plan)}.</p>
            {Parts.Facts(
                plan.Thresholds.Select(threshold => ($"Threshold “{threshold.Name}”", (string?)Wording.Of(threshold)))
            )}
            """;

    private static string Sharing(Plan plan) =>
        plan.AnalysisCount == 1 ? ""
        : plan.Multiplicity == Multiplicity.Bonferroni ? ", among which each such threshold shares its alpha equally"
        : ", and makes no allowance for their number";
}
