namespace TrialMonitor.Reports;

/// <summary>The open or the closed report of a replay.</summary>
internal static class TrialReport
{
    /// <param name="plans">The trial's plans, oldest first.</param>
    /// <param name="findings">Looks, alerts, rejections and the summary, in the order of the fold.</param>
    /// <exception cref="UnusableInputException">There is no such look.</exception>
    public static string Of(
        IReadOnlyList<Plan> plans,
        IReadOnlyList<Finding> findings,
        Accrual accrual,
        ReportOptions options
    )
    {
        var plan = plans[^1];
        var postHoc = options.PostHoc || findings is [.., Summary { PostHoc: true }];
        if (options.Look is { } number)
        {
            var look = LastLookNumbered(findings, number);
            findings = Through(findings, look);
            plan = plans.LastOrDefault(one => one.Hash == look.PlanHash, plan);
            accrual = look.Accrual;
        }

        if (options.Open)
            return OpenReport.Of(accrual, plan, postHoc);
        var moment = TrialMoment.After(findings, plan, accrual) with
        {
            Watch = options.Watch,
            IsPast = options.Look is not null,
        };
        return ClosedReport.Of(
            new Standing(moment),
            options with
            {
                PostHoc = postHoc,
            },
            findings.OfType<Summary>().LastOrDefault(),
            [.. findings.OfType<Rejection>()]
        );
    }

    private static Look LastLookNumbered(IReadOnlyList<Finding> findings, int number)
    {
        var looks = findings.OfType<Look>().ToList();
        var most = looks.Select(look => look.Number).DefaultIfEmpty().Max();
        return looks.FindLast(look => look.Number == number)
            ?? throw new UnusableInputException(
                $"There is no look {number}: the trial had {Prose.Count(most, "look")}."
            );
    }

    /// <summary>The findings up to a look, with the alerts and notices that it raised.</summary>
    private static List<Finding> Through(IReadOnlyList<Finding> findings, Look look)
    {
        var before = findings.TakeWhile(finding => !ReferenceEquals(finding, look)).ToList();
        var raised = findings.Skip(before.Count + 1).TakeWhile(IsRaisedByTheLook);
        return [.. before, look, .. raised];

        bool IsRaisedByTheLook(Finding finding) =>
            finding switch
            {
                Alert alert => alert.Look == look.Number
                    && alert.State is not (AlertState.Unsupported or AlertState.Voided),
                Notice => true,
                _ => false,
            };
    }
}
