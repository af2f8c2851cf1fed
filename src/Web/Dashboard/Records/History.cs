using System.Collections.Immutable;
using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>A trial's findings so far. Pages name a look by its place among the looks, from 1.</summary>
/// <param name="Latest">Each endpoint's last look in full.</param>
internal sealed record History(
    ImmutableList<Placed<LookDigest>> Looks,
    ImmutableList<Placed<Alert>> Alerts,
    ImmutableList<Placed<Notice>> Notices,
    ImmutableDictionary<string, Look> Latest
)
{
    public static History Empty { get; } = new([], [], [], ImmutableDictionary.Create<string, Look>(Labels.Comparer));

    public History With(Placed<LookDigest> digest, Look look) =>
        this with
        {
            Looks = Looks.Add(digest),
            Latest = Latest.SetItem(look.Endpoint, look),
        };

    public int PlaceOf(string endpoint, int number) =>
        1 + Looks.FindIndex(look => look.Item.Number == number && Labels.Same(look.Item.Endpoint, endpoint));

    /// <summary>The findings up to a look, with the alerts and notices that it raised.</summary>
    public History Through(int place)
    {
        var position = Looks[place - 1].Head.Position;
        var nextLook = place < Looks.Count ? Looks[place].Sequence : long.MaxValue;
        return this with
        {
            Looks = Looks.GetRange(0, place),
            Alerts = Alerts.FindAll(IsInTime),
            Notices = Notices.FindAll(IsInTime),
        };

        bool IsInTime<T>(Placed<T> finding) => finding.Sequence < nextLook && finding.Head.Position <= position;
    }
}
