using Microsoft.AspNetCore.Http;
using TrialMonitor.Alerts;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Each message to each subscriber, with its attempts.</summary>
public sealed partial class DeliveriesPage
{
    private const string Path = "/deliveries";

    private Page<Delivery> Deliveries { get; init; } = null!;
    private long? After { get; init; }

    internal static IResult Show(PageRequest request, TrialRecords records, DeliveryStore deliveries, long? after)
    {
        records.Audit(request, "deliveries");
        return new DeliveriesPage
        {
            Request = request,
            Deliveries = deliveries.Page(request.Trial, after, StorePager.Size, newestFirst: true),
            After = after,
        };
    }

    internal static IResult Resend(PageRequest request, DeliveryStore deliveries, long id) =>
        deliveries.Resend(request.Member, id)
            ? request.Done(Path, FormOutcome.Resent)
            : throw PageRequest.NotFound("The trial has no such delivery.");

    private string? SubjectAddress(Delivery delivery)
    {
        if (delivery.Alert is null)
            return null;
        return Request.Url(delivery.Type == MessageType.Notice ? "/notices" : $"/alerts/{delivery.Alert}");
    }
}
