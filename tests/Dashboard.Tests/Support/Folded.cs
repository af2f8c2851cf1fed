using TrialMonitor.Reports;

namespace TrialMonitor.Tests;

/// <summary>Where some events leave a trial, as a replay would report it.</summary>
internal sealed record Folded(Plan Plan, List<Finding> Findings, Accrual Accrual, WatchState Watch)
{
    public Look LastLook => Findings.OfType<Look>().Last();

    public Standing Standing => new(TrialMoment.After(Findings, Plan, Accrual) with { Watch = Watch });

    public static Folded Of(Plan plan, IEnumerable<TrialEvent> events)
    {
        var findings = new List<Finding>();
        var fold = new TrialFold(plan, findings.Add);
        foreach (var e in events)
            fold.Apply(e);
        return new Folded(plan, [.. findings, fold.Summary()], fold.Accrual(), fold.WatchState());
    }

    public string Report(ReportOptions? options = null) =>
        TrialReport.Of([Plan], Findings, Accrual, (options ?? new()) with { Watch = Watch });
}
