using System.Collections.Concurrent;
using System.Collections.Immutable;
using TrialMonitor.Monitoring;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Dashboard;

/// <summary>Something recorded, with its place among the trial's findings and the journal entry that caused it.</summary>
internal sealed record Placed<T>(long Sequence, JournalHead Head, DateTimeOffset RecordedAt, T Item);

/// <summary>A trial's looks and alerts so far. Pages name a look by its place in <paramref name="Looks"/>, from 1.</summary>
/// <param name="Latest">Each endpoint's last look in full.</param>
internal sealed record History(
    ImmutableList<Placed<LookDigest>> Looks, ImmutableList<Placed<Alert>> Alerts, ImmutableDictionary<string, Look> Latest)
{
    public static History Empty { get; } = new([], [], ImmutableDictionary.Create<string, Look>(Labels.Comparer));

    public History With(Placed<LookDigest> digest, Look look) =>
        this with { Looks = Looks.Add(digest), Latest = Latest.SetItem(look.Endpoint, look) };

    public int PlaceOf(string endpoint, int number) =>
        1 + Looks.FindIndex(look => look.Item.Number == number && Labels.Same(look.Item.Endpoint, endpoint));

    public Standing Now(Visit visit) => new(
        visit.Plan(), visit.Accrual(), Looks.Select(look => look.Item),
        [.. Latest.Values.OrderBy(look => look.Endpoint, StringComparer.Ordinal)],
        [.. Alerts.Select(alert => alert.Item)]);

    /// <summary>The trial just after a look and the alerts that it raised, under the plan of that day.</summary>
    public Standing At(Visit visit, int place)
    {
        if (place < 1 || place > Looks.Count)
            throw Visit.NotFound("The trial has no such look.");
        var (then, next) = (Looks[place - 1], place < Looks.Count ? Looks[place].Sequence : long.MaxValue);
        var digests = Looks.Take(place).Select(look => look.Item).ToList();
        var latest = digests.GroupBy(look => look.Endpoint, Labels.Comparer).Select(series => series.Last())
            .Select(look => visit.Store.Findings.Look(visit.Trial, look.Endpoint, look.Number)!.Read()).ToList();
        var chosen = latest.Single(look => look.Endpoint == then.Item.Endpoint);
        var plans = visit.Store.Journal.Plans(visit.Trial);
        var alerts = Alerts.Where(alert => alert.Sequence < next && alert.Head.Position <= then.Head.Position)
            .Select(alert => alert.Item);
        return new Standing(
            plans.LastOrDefault(plan => plan.Plan.Hash == chosen.PlanHash, plans[^1]).Plan, chosen.Accrual, digests, latest, [.. alerts]);
    }
}

/// <summary>Recorded findings never change, so each is parsed once, and a page costs the same after 200 looks as after 2.</summary>
internal sealed class Histories(Store store)
{
    private readonly ConcurrentDictionary<Trial, Slot> slots = new();

    public History Of(Trial trial)
    {
        var slot = slots.GetOrAdd(trial, _ => new Slot());
        lock (slot)
        {
            // Looks come first. They commit with their alerts, so no look is ever shown without them.
            var history = slot.History;
            foreach (var (place, look) in Since<Look>(trial, history.Looks.LastOrDefault()?.Sequence))
                history = history.With(At(place, LookDigest.Of(look)), look);
            var alerts = Since<Alert>(trial, history.Alerts.LastOrDefault()?.Sequence).Select(found => At(found.Place, found.Finding));
            return slot.History = history with { Alerts = history.Alerts.AddRange(alerts) };
        }
    }

    private IEnumerable<(Recorded<T> Place, T Finding)> Since<T>(Trial trial, long? sequence) where T : Finding =>
        Pages.All(after => store.Findings.Page<T>(trial, after ?? sequence)).Select(recorded => (recorded, recorded.Read()));

    private static Placed<TItem> At<T, TItem>(Recorded<T> place, TItem item) where T : Finding =>
        new(place.Sequence, place.Head, place.RecordedAt, item);

    private sealed class Slot
    {
        public History History { get; set; } = History.Empty;
    }
}
