using System.Collections.Concurrent;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Parses each recorded finding once, so that a page costs the same after 200 looks as after 2.</summary>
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
            var alerts = Since<Alert>(trial, history.Alerts.LastOrDefault()?.Sequence)
                .Select(found => At(found.Place, found.Finding));
            return slot.History = history with { Alerts = history.Alerts.AddRange(alerts) };
        }
    }

    private IEnumerable<(Recorded<T> Place, T Finding)> Since<T>(Trial trial, long? sequence)
        where T : Finding =>
        Pages
            .All(after => store.Findings.Page<T>(trial, after ?? sequence))
            .Select(recorded => (recorded, recorded.Read()));

    private static Placed<TItem> At<T, TItem>(Recorded<T> place, TItem item)
        where T : Finding => new(place.Sequence, place.Head, place.RecordedAt, item);

    private sealed class Slot
    {
        public History History { get; set; } = History.Empty;
    }
}
