namespace TrialMonitor.Reports;

/// <summary>Whatever limits the monitor, or what can be read from its results, in sentences.</summary>
internal static class MonitorLimits
{
    private const int MostInTheAnswer = 2;

    /// <summary>The first reasons why an alert could not be raised. The answer itself gives these.</summary>
    public static List<Limitation> InTheAnswer(Standing standing) =>
        [.. (standing.Watch?.BlindSpots ?? []).Take(MostInTheAnswer)];

    /// <summary>All the rest, the gravest first.</summary>
    public static List<string> Others(Standing standing) =>
        [
            .. (standing.Watch?.BlindSpots ?? []).Skip(MostInTheAnswer).Select(spot => spot.Message),
            .. standing.Watch?.Cautions.Select(caution => caution.Message) ?? KnownAtTheTime(standing),
            .. standing.Voided.Select(voided => Voided(voided, standing.Names)),
            .. Untested(standing),
            .. PatientsOutside(standing),
        ];

    /// <summary>A past look has no state on record, only its checks and the notices up to it.</summary>
    private static IEnumerable<string> KnownAtTheTime(Standing standing)
    {
        var exhausted = standing.Analyses.Count(one =>
            (one.Analysis.Thresholds ?? []).Any(check => check.Note == CheckNote.AlphaExhausted)
        );
        if (exhausted > 0 && !standing.Accrual.Closed)
        {
            yield return $"{Prose.Count(exhausted, "analysis", "analyses")} had used up a threshold’s allowance for "
                + "false alarms, and could no longer cross it.";
        }

        foreach (var notice in standing.Notices)
        {
            if (notice.Cause is NoticeCause.AllocationDrift or NoticeCause.UnequalStrata)
                yield return notice.Message;
        }
    }

    private static string Voided(VoidedLooks voided, DisplayNames names) =>
        $"{Voids.Name(voided.Looks)} of {names.Endpoint(voided.Endpoint)} {(voided.Looks.Count == 1 ? "is" : "are")} "
        + $"void. The statistician’s reason: {voided.Reason}";

    private static IEnumerable<string> Untested(Standing standing)
    {
        var tested = standing.Analyses.Where(one => one.Analysis.Status == AnalysisStatus.Tested).ToList();
        var untested = standing.Analyses.Count - tested.Count;
        if (tested.Count > 0 && untested > 0)
            yield return $"{Prose.Count(untested, "analysis", "analyses")} could not be tested.";

        var leftOut = tested.SelectMany(one => SubgroupsLeftOut(one.Analysis, standing.Names)).Distinct().ToList();
        if (leftOut.Count > 0)
            yield return $"Left out of a test for want of data: {Wording.List(leftOut)}.";

        var outsideBlocks = tested
            .Select(one => (one.Analysis.Unmatched ?? 0) + (one.Analysis.WithoutBlock ?? 0))
            .DefaultIfEmpty()
            .Max();
        if (outsideBlocks > 0)
        {
            yield return $"An analysis leaves out up to {Prose.Count(outsideBlocks, "patient")} whose block is unknown "
                + "or has nobody in the other arm.";
        }
    }

    private static IEnumerable<string> SubgroupsLeftOut(Analysis analysis, DisplayNames names) =>
        analysis.LeftOut.Select(stratum => names.LevelInProse(analysis.Subgroup, stratum.Name));

    private static IEnumerable<string> PatientsOutside(Standing standing)
    {
        var accrual = standing.Accrual;
        var enrolled = Prose.Count(accrual.Enrolled, "patient");
        foreach (var endpoint in accrual.Endpoints)
        {
            var name = standing.Names.Endpoint(endpoint.Name);
            var look = standing.Latest.FirstOrDefault(one => Labels.Same(one.Endpoint, endpoint.Name));
            if (look is not null && endpoint.WithOutcome > look.Patients)
            {
                var later = Prose.Count(endpoint.WithOutcome - look.Patients, "patient");
                yield return $"{name}: the results lack {later} whose outcome came after look {look.Number}.";
            }

            if (endpoint.Missing > 0)
                yield return $"{name} is missing for {Prose.Number(endpoint.Missing)} of {enrolled}.";
        }

        if (accrual.Rejected > 0)
            yield return $"{Prose.Count(accrual.Rejected, "data record was", "data records were")} rejected.";
    }
}
