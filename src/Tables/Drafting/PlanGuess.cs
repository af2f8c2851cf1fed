namespace TrialMonitor.Tables;

/// <summary>Every guess about a table, each made from the columns that the earlier ones left.</summary>
internal sealed class PlanGuess
{
    public PlanGuess(ColumnFinder columns, DraftHints hints, TableOptions options)
    {
        Source = new DraftSource(columns, hints);
        Arm = new ArmGuess(Source, hints);
        foreach (var outcome in Outcomes(hints))
        {
            var endpoint = new EndpointGuess(Source, Source.Take(outcome).Column, hints.OutcomeCodes);
            Endpoints.Add(endpoint);
            if (endpoint.TimeToEvent is { } timeToEvent)
                Source.Take(Source.Profile(timeToEvent.Status));
        }

        Dates = new DateGuess(Source, Endpoints, options);
        var factors =
            hints.Subgroups.Count > 0
                ? [.. hints.Subgroups.Distinct(Labels.Comparer).Select(Source.Profile)]
                : SubgroupGuess.Choose(Source, BaselineColumns.Of(Source, Endpoints), Arm.Treatments.Count + 1);
        Subgroups = factors.ConvertAll(column => new SubgroupGuess(Source, Source.Take(column)));

        var isDated = Dates.Enrolled is not null || Dates.Time is not null;
        foreach (var endpoint in Endpoints.Where(one => one.TimeToEvent is { Unit: null }))
        {
            if (isDated && (Dates.Enrolled is null || Dates.Time is null))
                Source.Doubts.Add(
                    $"The draft takes {Phrases.Quote(endpoint.Column.Name)} to be in days; see 'time_unit'."
                );
        }
    }

    public DraftSource Source { get; }

    public ArmGuess Arm { get; }

    public List<EndpointGuess> Endpoints { get; } = [];

    public DateGuess Dates { get; }

    public IReadOnlyList<SubgroupGuess> Subgroups { get; }

    private List<ColumnProfile> Outcomes(DraftHints hints)
    {
        if (hints.Outcomes.Count == 0)
            return [OutcomeGuess.Choose(Source)];
        return [.. hints.Outcomes.Select(Source.Profile).Select(TimeIfFlag).DistinctBy(column => column.Name)];
    }

    /// <summary>Whoever names a censoring flag as the outcome means the time to event that it belongs to.</summary>
    private ColumnProfile TimeIfFlag(ColumnProfile named)
    {
        if (!CensoringColumns.IsStatusName(named.Name))
            return named;
        var rows = named.Column.Table.Rows;
        var time = Source.Free.FirstOrDefault(column =>
            column.Column.Table == named.Column.Table
            && CensoringColumns.StatusOf(column.Column, rows)?.Name == named.Name
        );
        if (time is null || CensoringColumns.IsFlagName(named.Name))
            return time ?? named;
        Source.Doubts.Add(
            $"The draft takes {Phrases.Quote(named.Name)} without its time, as if all were followed equally long. "
                + $"For a time to event, give --outcome {Phrases.Plain(time.Name)}."
        );
        return named;
    }
}
