namespace TrialMonitor.Reports;

/// <summary>What a sponsor may see. It is given only an <see cref="Accrual"/>, so it has nothing to leak.</summary>
internal static class AccrualSections
{
    /// <param name="freshness">A tile that says how recent the data are.</param>
    public static Html Of(Accrual accrual, Html freshness) =>
        $"""
        <div class="tiles">{EnrolledTile(accrual)}{OutcomesTile(accrual)}{freshness}</div>
        {Parts.Card("Completeness", Completeness(accrual))}
        {Parts.Card("Data received", Parts.Facts(
            ("Trial", accrual.Closed ? "Closed" : "In progress"),
            ("Events accepted", $"{accrual.Accepted:N0}"),
            ("Events rejected", $"{accrual.Rejected:N0}"),
            ("Patients awaiting their enrolment record", $"{accrual.AwaitingEnrolment:N0}"),
            ("Patients entered in error", $"{accrual.Retracted:N0}")))}
        """;

    /// <summary>Progress against the plan, by the endpoint that is furthest along.</summary>
    public static Html OutcomesTile(Accrual accrual)
    {
        var most = accrual.Endpoints.MaxBy(endpoint => endpoint.WithOutcome);
        var count = most?.WithOutcome ?? 0;
        var which = accrual.Endpoints.Count > 1 ? $" for {most?.Name}" : "";
        return accrual.PlannedPatients is { } planned
            ? Parts.Tile(
                "Patients with an outcome",
                $"{count:N0} of {planned:N0}",
                $"""
                {Parts.Meter(count / (double)planned)}
                {Parts.Note($"{Share(count, planned)} of the plan{which}; {most?.Pending ?? 0:N0} pending.")}
                """
            )
            : Parts.Tile("Patients with an outcome", $"{count:N0}", Parts.Note($"The plan sets no target{which}."));
    }

    public static Html CutoffTile(Accrual accrual) =>
        Parts.Tile(
            "Data cut-off",
            accrual.Cutoff is { } cutoff ? $"{cutoff.UtcDateTime:yyyy-MM-dd}"
                : accrual.Accepted == 0 ? "No data"
                : "Undated",
            Parts.Note(
                accrual.Cutoff is null
                    ? "No event gives a time."
                    : $"The latest event is from {Parts.Time(accrual.Cutoff)}."
            )
        );

    private static Html EnrolledTile(Accrual accrual) =>
        Parts.Tile(
            "Patients enrolled",
            $"{accrual.Enrolled:N0}",
            Parts.Note($"All arms together; {accrual.Withdrawn:N0} withdrawn.")
        );

    private static Html Completeness(Accrual accrual) =>
        Parts.Table(
            accrual.Endpoints,
            new("Endpoint", endpoint => $"{endpoint.Name}"),
            new("With outcome", endpoint => $"{endpoint.WithOutcome:N0}", Numeric: true),
            new("Pending", endpoint => $"{endpoint.Pending:N0}", Numeric: true),
            new("Missing", endpoint => $"{endpoint.Missing:N0}", Numeric: true),
            new("Of enrolled", endpoint => $"{Share(endpoint.WithOutcome, accrual.Enrolled)}", Numeric: true),
            new("Of planned", endpoint => $"{Share(endpoint.WithOutcome, accrual.PlannedPatients)}", Numeric: true)
        );

    /// <summary>Rounds down, so that 100% means all.</summary>
    private static string Share(int part, int? whole) => whole > 0 ? $"{100L * part / whole}%" : "–";
}
