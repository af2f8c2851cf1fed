using System.Globalization;

namespace TrialMonitor.Tables;

/// <summary>One patient's time to event on the calendar.</summary>
/// <param name="Time">The whole follow-up, in the endpoint's unit.</param>
/// <param name="FirstDay">The days of follow-up on the day of enrolment: 1 in ADaM, and otherwise 0.</param>
internal sealed record FollowUpSpan(
    long Line,
    string Patient,
    Endpoint Endpoint,
    DateTimeOffset Start,
    DateTimeOffset End,
    decimal Time,
    int FirstDay
)
{
    /// <returns>
    /// The censored record that an export would have held then; null before the start and from the end on.
    /// </returns>
    public TrialEvent? CensoredAt(DateTimeOffset cutoff)
    {
        if (cutoff < Start || cutoff >= End)
            return null;
        var elapsed = Endpoint.TimeUnit == TimeUnit.Hours ? cutoff - Start : TimeSpan.FromDays((cutoff - Start).Days);
        var days = (decimal)elapsed.Ticks / TimeSpan.TicksPerDay + FirstDay;
        var time = Math.Min(Time, Math.Round(days / Endpoint.DaysPerUnit, Endpoint.DefaultDecimals));
        var value = FollowUpText.Of(time.ToString("0.#########", CultureInfo.InvariantCulture), isEvent: false);
        return new TrialEvent($"follow-up-{Line}-{Endpoint.Name}-{elapsed.Ticks}", EventType.Outcome, Patient)
        {
            Time = Start + elapsed,
            Outcomes = [new Field(Endpoint.Name, value)],
        };
    }
}
