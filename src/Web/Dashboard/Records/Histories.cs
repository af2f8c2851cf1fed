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
            var history = IsStillOnRecord(trial, slot.History) ? slot.History : History.Empty;

            // Looks come first. They commit with their alerts, so no look is ever shown without them.
            foreach (var look in Since<Look>(trial, history.Looks.LastOrDefault()?.Sequence))
            {
                var digest = new Placed<LookDigest>(
                    look.Sequence,
                    look.Head,
                    look.RecordedAt,
                    new LookDigest(look.Item)
                );
                history = history.With(digest, look.Item);
            }

            slot.History = history with
            {
                Alerts = history.Alerts.AddRange(Since<Alert>(trial, history.Alerts.LastOrDefault()?.Sequence)),
                Notices = history.Notices.AddRange(Since<Notice>(trial, history.Notices.LastOrDefault()?.Sequence)),
            };
            return slot.History;
        }
    }

    /// <summary>A database that fails over to a standby can lose findings that have been read.</summary>
    private bool IsStillOnRecord(Trial trial, History history) =>
        IsStillOnRecord<Look, LookDigest>(trial, history.Looks)
        && IsStillOnRecord<Alert, Alert>(trial, history.Alerts)
        && IsStillOnRecord<Notice, Notice>(trial, history.Notices);

    private bool IsStillOnRecord<TFinding, TItem>(Trial trial, IReadOnlyList<Placed<TItem>> known)
        where TFinding : Finding
    {
        if (known is not [.., var last])
            return true;
        var recorded = store.Findings.Page<TFinding>(trial, last.Sequence - 1, limit: 1).Items;
        return recorded is [var same] && same.Sequence == last.Sequence && same.Head == last.Head;
    }

    private IEnumerable<Placed<T>> Since<T>(Trial trial, long? sequence)
        where T : Finding =>
        Pages
            .All(after => store.Findings.Page<T>(trial, after ?? sequence))
            .Select(recorded => new Placed<T>(recorded.Sequence, recorded.Head, recorded.RecordedAt, recorded.Read()));

    private sealed class Slot
    {
        public History History { get; set; } = History.Empty;
    }
}
