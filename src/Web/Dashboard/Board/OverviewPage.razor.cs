using Microsoft.AspNetCore.Http;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>A trial's first page, as the trial stands now.</summary>
public sealed partial class OverviewPage
{
    private static readonly TimeSpan NoticeIsRecentFor = TimeSpan.FromDays(7);

    private Standing Standing { get; init; } = null!;
    private DateTimeOffset? LastEventAt { get; init; }
    private DateTimeOffset? LastLookAt { get; init; }
    private int? PageNumber { get; init; }
    private int? PlotsPageNumber { get; init; }

    /// <summary>The statistician is told of these here, since a message that does not arrive cannot tell.</summary>
    private long Undelivered { get; init; }

    /// <summary>And of these, in case no subscription brings them.</summary>
    private int RecentNotices { get; init; }

    private IReadOnlyList<string> Remedies { get; init; } = [];

    internal static IResult Show(
        PageRequest request,
        TrialRecords records,
        DeliveryStore deliveries,
        int? page,
        int? plots
    )
    {
        if (request.Caller.Role == Role.Sponsor)
            return AccrualPage.Show(request, records);
        var history = records.Read(request, "the overview");
        var isStatistician = request.Caller.Role == Role.Statistician;
        var recentNotices = history.Notices.Count(notice => request.Now - notice.RecordedAt < NoticeIsRecentFor);
        var standing = records.StandingAt(request.Trial, history, place: null);
        return new OverviewPage
        {
            Request = request,
            Standing = standing,
            LastEventAt = records.Progress(request.Trial).LastEventAt,
            LastLookAt = history.Looks.LastOrDefault()?.RecordedAt,
            PageNumber = page,
            PlotsPageNumber = plots,
            Undelivered = isStatistician ? deliveries.CountTroubled(request.Trial) : 0,
            RecentNotices = isStatistician ? recentNotices : 0,
            Remedies = isStatistician ? RemediesFor(standing) : [],
        };
    }

    private static List<string> RemediesFor(Standing standing)
    {
        if (standing.Watch is not { } watch)
            return [];
        var curable = watch.BlindSpots.Concat(watch.Cautions).Where(limitation => limitation.Remedy is not null);
        return [.. curable.Select(limitation => limitation.MessageAndRemedy)];
    }
}
