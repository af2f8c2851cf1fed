using Microsoft.AspNetCore.Http;
using TrialMonitor.Alerts;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>The page that an alert's email links to.</summary>
public sealed partial class AlertPage
{
    private const string NoSuchAlert = "The trial has no such alert.";

    private History History { get; init; } = null!;
    private DisplayNames Names { get; init; } = DisplayNames.None;
    private Placed<Alert> Shown { get; init; } = null!;
    private IReadOnlyList<Acknowledgement> Acknowledgements { get; init; } = [];

    internal static IResult Show(PageRequest request, TrialRecords records, AcknowledgementStore seen, string id) =>
        Of(request, records, seen, id, problem: null);

    internal static IResult Acknowledge(PageRequest request, TrialRecords records, AcknowledgementStore seen, string id)
    {
        try
        {
            var made = seen.Acknowledge(request.Member, id, request.Field("comment"))
                ?? throw PageRequest.NotFound(NoSuchAlert);
            return request.Done($"/alerts/{made.Alert}", FormOutcome.Acknowledged);
        }
        catch (UnusableInputException mistake)
        {
            return Of(request, records, seen, id, mistake.Message);
        }
    }

    private static AlertPage Of(
        PageRequest request,
        TrialRecords records,
        AcknowledgementStore seen,
        string id,
        string? problem
    )
    {
        var history = records.Read(request, $"alert {id}");
        return new AlertPage
        {
            Request = request,
            Problem = problem,
            History = history,
            Names = records.Plan(request.Trial).Names,
            Shown = history.Alerts.Find(one => one.Item.Id == id) ?? throw PageRequest.NotFound(NoSuchAlert),
            Acknowledgements = seen.List(request.Trial, id),
        };
    }

    private static string ThreadOf(Alert alert) => alert.RefersTo ?? alert.Id;

    private bool IsInTheSameThread(Placed<Alert> other) =>
        other.Item.Id != Shown.Item.Id && ThreadOf(other.Item) == ThreadOf(Shown.Item);
}
