using System.Collections.Immutable;
using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>A trial's looks and alerts so far. Pages name a look by its place in <paramref name="Looks"/>, from 1.</summary>
/// <param name="Latest">Each endpoint's last look in full.</param>
internal sealed record History(
    ImmutableList<Placed<LookDigest>> Looks,
    ImmutableList<Placed<Alert>> Alerts,
    ImmutableDictionary<string, Look> Latest
)
{
    public static History Empty { get; } = new([], [], ImmutableDictionary.Create<string, Look>(Labels.Comparer));

    public History With(Placed<LookDigest> digest, Look look) =>
        this with
        {
            Looks = Looks.Add(digest),
            Latest = Latest.SetItem(look.Endpoint, look),
        };

    public int PlaceOf(string endpoint, int number) =>
        1 + Looks.FindIndex(look => look.Item.Number == number && Labels.Same(look.Item.Endpoint, endpoint));

    public Standing Now(PageRequest visit) =>
        new(
            visit.Plan(),
            visit.Accrual(),
            Looks.Select(look => look.Item),
            [.. Latest.Values.OrderBy(look => look.Endpoint, StringComparer.Ordinal)],
            [.. Alerts.Select(alert => alert.Item)]
        );

    /// <summary>The trial just after a look and the alerts that it raised, under the plan of that day.</summary>
    public Standing At(PageRequest visit, int place)
    {
        if (place < 1 || place > Looks.Count)
            throw PageRequest.NotFound("The trial has no such look.");
        var then = Looks[place - 1];
        var next = place < Looks.Count ? Looks[place].Sequence : long.MaxValue;
        var digests = Looks.Take(place).Select(look => look.Item).ToList();
        var latest = digests
            .GroupBy(look => look.Endpoint, Labels.Comparer)
            .Select(series => series.Last())
            .Select(look => visit.Store.Findings.Look(visit.Trial, look.Endpoint, look.Number)!.Read())
            .ToList();
        var chosen = latest.Single(look => look.Endpoint == then.Item.Endpoint);
        var plans = visit.Store.Journal.Plans(visit.Trial);
        var alerts = Alerts
            .Where(alert => alert.Sequence < next && alert.Head.Position <= then.Head.Position)
            .Select(alert => alert.Item);
        return new Standing(
            plans.LastOrDefault(plan => plan.Plan.Hash == chosen.PlanHash, plans[^1]).Plan,
            chosen.Accrual,
            digests,
            latest,
            [.. alerts]
        );
    }
}
