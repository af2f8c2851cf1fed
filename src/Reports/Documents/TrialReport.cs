namespace TrialMonitor.Reports;

/// <summary>The open and the closed report of a trial. Equal input gives an equal file.</summary>
internal static class TrialReport
{
    private const int MostAnalysesInDetail = 40;
    private const int MostRejectionsListed = 20;

    /// <param name="plans">The trial's plans, oldest first.</param>
    /// <param name="findings">Looks, alerts, rejections and the summary, in the order that the fold reported them.</param>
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
            (findings, var look) = Through(findings, number);
            plan = plans.LastOrDefault(one => one.Hash == look.PlanHash, plan);
            accrual = look.Accrual;
        }

        return options.Open
            ? Open(accrual, plan.Hash, postHoc)
            : Closed(
                Standing.After(findings, plan, accrual),
                postHoc,
                findings.OfType<Summary>().LastOrDefault(),
                [.. findings.OfType<Rejection>()]
            );
    }

    public static string Open(Accrual accrual, string planHash, bool postHoc = false) =>
        Document.Of(
            $"{accrual.Trial}: open report",
            "Accrual and completeness, with all arms pooled",
            Marking("Open report: no results by arm", postHoc),
            $"""
        {PostHoc(postHoc)}{AccrualSections.Of(accrual, AccrualSections.CutoffTile(accrual))}
        {Parts.Card("About this report", $"""
            {Provenance(accrual, planHash)}
            <p class="note">It counts the events that the monitor had accepted. An outcome is pending while it may still come, and missing
            once it was reported so or the patient withdrew. The counts say nothing of how the arms compare.</p>
            """)}
        """
        );

    /// <param name="summary">The test on all the data, which is detailed for any analysis that has had no look.</param>
    public static string Closed(
        Standing standing,
        bool postHoc = false,
        Summary? summary = null,
        IReadOnlyList<Rejection>? rejections = null
    )
    {
        var lookedAt = standing.Analyses.Select(one => one.Analysis.Key).ToHashSet();
        var chapters = standing
            .Analyses.Select(one => (one.Analysis, Basis: Verdicts.Basis(one.Look, standing.Plan)))
            .Concat(
                (summary?.Analyses ?? [])
                    .Where(analysis => !lookedAt.Contains(analysis.Key))
                    .Select(analysis => (Analysis: analysis, Basis: "All the data, compared with no threshold"))
            )
            .ToList();
        var anchors = chapters
            .Take(MostAnalysesInDetail)
            .Index()
            .ToDictionary(chapter => chapter.Item.Analysis.Key, chapter => $"analysis-{chapter.Index + 1}");
        var links = new Links(key => anchors.TryGetValue(key, out var anchor) ? "#" + anchor : null, _ => null);

        const string Question = "Does the treatment’s effect differ between subgroups?";
        return Document.Of(
            $"{standing.Plan.Trial}: closed report",
            Question,
            Marking(Document.Confidential, postHoc),
            $"""
            {PostHoc(postHoc)}{AnswerSections.Answer(standing, links)}
            <div class="tiles">{AnswerSections.NearestTile(standing, links)}{AccrualSections.OutcomesTile(standing.Accrual)}
            {AccrualSections.CutoffTile(standing.Accrual)}</div>
            {Parts.Card("About this report", Provenance(standing.Accrual, standing.Plan.Hash))}
            {Html.If(standing.Analyses.Count > 0,
                Parts.Card("Analyses, nearest to a threshold first", AnswerSections.Analyses(standing.Analyses, links)))}
            {Html.If(chapters.Count > anchors.Count,
                Parts.Note($"The first {anchors.Count} of {chapters.Count:N0} analyses are shown in detail."))}
            {Html.If(standing.Alerts.Count > 0, Parts.Card("Alerts", Html.Each(standing.Alerts, Told)))}
            {Html.With(summary, all => AllData(all, links))}{Rejections(rejections ?? [])}
            {Html.Each(chapters.Take(MostAnalysesInDetail), chapter => $"""
                <h2 class="chapter" id="{anchors[chapter.Analysis.Key]}">{Verdicts.Name(chapter.Analysis.Key)}
                <small>{chapter.Basis}</small></h2>
                {ResultSections.Of(standing, chapter.Analysis)}
                """)}
            {MethodSection.Of(standing.Plan)}
            """
        );
    }

    /// <summary>The findings up to a look, with the alerts that it raised.</summary>
    private static (IReadOnlyList<Finding>, Look) Through(IReadOnlyList<Finding> findings, int number)
    {
        var all = findings.ToList();
        var index = all.FindLastIndex(finding => finding is Look look && look.Number == number);
        var most = all.OfType<Look>().Max(look => (int?)look.Number) ?? 0;
        if (index < 0)
            throw new UnusableInputException($"There is no look {number}: the trial had {Parts.Count(most, "look")}.");
        var raised = all.Skip(index + 1)
            .TakeWhile(finding => finding is Alert { State: not AlertState.Unsupported } alert && alert.Look == number);
        return ([.. all.Take(index + 1), .. raised], (Look)all[index]);
    }

    private static string Marking(string marking, bool postHoc) => postHoc ? marking + " · Post hoc" : marking;

    private static Html PostHoc(bool postHoc) =>
        Html.If(
            postHoc,
            Parts.Banner(
                Tone.Watch,
                "Post hoc analysis",
                $"""
                <p>The trial did not run under this plan. These looks never took place, and the plan may have been chosen with the data in view,
                so its thresholds do not control false alarms.</p>
                """
            )
        );

    private static Html Provenance(Accrual accrual, string planHash) =>
        Parts.Facts(
            ("Data cut-off", Parts.Time(accrual.Cutoff)),
            ("Plan hash", planHash),
            ("Software", Document.Software)
        );

    private static Html Told(Alert alert) =>
        $"""<p class="told">{Verdicts.Badge(alert)} {alert.Message}<small>{alert.Id}</small></p>""";

    private static Html AllData(Summary summary, Links links) =>
        Parts.Card(
            "All the data",
            $"""
        {Parts.Table(
            summary.Analyses,
            new("Analysis", analysis => $"{links.To(analysis.Key)}{Html.With(analysis.Reason, reason => $"<small>{reason}</small>")}"),
            new("Patients", analysis => $"{analysis.Patients:N0}", Numeric: true),
            new("p", analysis => $"{(analysis.P is { } p ? Figures.P(p) : "")}", Numeric: true),
            new("Small-sample p", analysis => $"{(analysis.PSmallSample is { } p ? Figures.P(p) : "")}", Numeric: true))}
        <p class="note">One test of everything received, which spends no alpha and is compared with no threshold.
        Events: {summary.Accepted:N0} accepted, {summary.Duplicates:N0} duplicate, {summary.Rejected:N0} rejected.</p>
        """
        );

    private static Html Rejections(IReadOnlyList<Rejection> all) =>
        Html.If(
            all.Count > 0,
            Parts.Card(
                "Rejected events",
                $"""
                {Parts.Table(
                    all.Take(MostRejectionsListed),
                    new("Line", one => $"{one.Line}"),
                    new("Reason", one => $"{one.Reason}")
                )}
                {Html.If(
                    all.Count > MostRejectionsListed,
                    Parts.Note($"These are the first {MostRejectionsListed} of {all.Count:N0}.")
                )}
                """
            )
        );
}
