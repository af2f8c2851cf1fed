using Microsoft.AspNetCore.Http;

namespace TrialMonitor.Web;

/// <summary>Refusals of over-limit requests. Each names the limit and the flag that raises it.</summary>
internal static class RequestLimits
{
    /// <summary>
    /// For every body but that of events: forms and subscriptions are read whole into memory, and are tiny.
    /// </summary>
    public const int OrdinaryBytes = 1 << 20;

    public static RefusalException RequestTooLarge(long limit) =>
        Refusal(
            StatusCodes.Status413PayloadTooLarge,
            $"The request passes the limit of {Figures.Bytes(limit)}",
            "--max-request-bytes"
        );

    public static RefusalException EventTooLarge(long line, long limit) =>
        Refusal(
            StatusCodes.Status413PayloadTooLarge,
            $"The event at line {line} passes the limit of {Figures.Bytes(limit)}",
            "--max-event-bytes"
        );

    public static RefusalException EventTooDeep(int limit) =>
        Refusal(
            StatusCodes.Status400BadRequest,
            $"The event is nested past the limit of {limit} levels",
            "--max-event-depth"
        );

    private static RefusalException Refusal(int status, string problem, string flag) =>
        new(status, $"{problem} ({flag}). Nothing was stored.");
}
