using Microsoft.AspNetCore.Http;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>A trial's first page, as the trial stands now.</summary>
public sealed partial class OverviewPage
{
    private static readonly TimeSpan LongestQuietBacklog = TimeSpan.FromMinutes(1);

    private Standing Standing { get; init; } = null!;
    private TrialProgress Progress { get; init; } = null!;
    private DateTimeOffset? LastLookAt { get; init; }
    private int? PageNumber { get; init; }

    /// <summary>The statistician is told of these here, since a message that does not arrive cannot tell.</summary>
    private long Undelivered { get; init; }

    /// <summary>Data that arrive look fresh even while nothing is testing them.</summary>
    private bool IsBehind =>
        Progress is { Lag: > 0, FoldedAt: { } foldedAt } && Request.Now - foldedAt > LongestQuietBacklog;

    internal static IResult Show(PageRequest request, TrialRecords records, DeliveryStore deliveries, int? page)
    {
        if (request.Caller.Role == Role.Sponsor)
            return AccrualPage.Show(request, records);
        var history = records.Read(request, "the overview");
        return new OverviewPage
        {
            Request = request,
            Standing = records.StandingAt(request.Trial, history, place: null),
            Progress = records.Progress(request.Trial),
            LastLookAt = history.Looks.LastOrDefault()?.RecordedAt,
            PageNumber = page,
            Undelivered = request.Caller.Role == Role.Statistician ? deliveries.CountTroubled(request.Trial) : 0,
        };
    }
}
