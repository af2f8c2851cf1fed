namespace TrialMonitor.Tables;

/// <summary>A table as the events that would have told the same story.</summary>
/// <param name="Events">In the order in which they count. Some may be ones that the plan rejects.</param>
internal sealed record TableEvents(IReadOnlyList<RowEvent> Events, RowAccount Rows)
{
    /// <summary>False if patients are known only by their place in the file.</summary>
    public required bool NamesPatients { get; init; }

    /// <summary>The first line of each patient who has an arm, or of everyone in a table without arms.</summary>
    public required IReadOnlyDictionary<string, long> Patients { get; init; }

    /// <summary>False for a blinded source's table.</summary>
    public required bool HasArms { get; init; }

    /// <summary>The subgroups and block factors that the table has columns for.</summary>
    public required IReadOnlyList<string> Factors { get; init; }

    /// <summary>Each dated time to event, from which a replay takes the follow-up of any earlier day.</summary>
    public required IReadOnlyList<FollowUpSpan> FollowUps { get; init; }

    /// <param name="mayBeBlinded">Whether the table may lack the arm, and with it any baseline factor.</param>
    /// <exception cref="UnusableInputException">The table cannot be read without a guess.</exception>
    public static TableEvents Read(InputFile file, Plan plan, TableOptions options, bool mayBeBlinded = false)
    {
        if (plan.Table is null)
            throw new UnusableInputException(
                $"{file.Name} reads as a table, so the plan needs to name its columns, "
                    + "as in table: { patient: id, arm: arm }"
            );
        return Of(TableReader.Read(file, options.Sheet, WantedColumns(plan)), plan, options, mayBeBlinded);
    }

    /// <param name="plan">It must have a <c>table</c>.</param>
    public static TableEvents Of(Table source, Plan plan, TableOptions options, bool mayBeBlinded = false)
    {
        var mapping = plan.Table!;
        var columns = new ColumnFinder(source, mapping, WantedColumns(plan), options);
        var table = new PatientTable(columns, mapping, plan.Endpoints, options.DecimalMark);
        var reader = new PatientReader(table, plan, options, mayBeBlinded);
        var patients = reader.Read();
        var maker = new EventMaker(table, plan, options, patients);
        var events = maker
            .Events()
            .OrderBy(made => made.CountsAt ?? DateTimeOffset.MaxValue)
            .ThenBy(made => made.Line)
            .ToList();
        if (!options.KeepsOrder)
            events = Backlog.InFairOrder(events, plan, table.Notes.Add, looksWaitForTheDay: maker.FollowUps.Count > 0);
        return new TableEvents(events, table.Account())
        {
            NamesPatients = columns.Patient is not null,
            Patients = patients.ToDictionary(patient => patient.Rows.Id, patient => patient.Rows.FirstKept!.Line),
            HasArms = reader.HasArms,
            Factors = reader.Factors,
            FollowUps = maker.FollowUps,
        };
    }

    private static HashSet<string> WantedColumns(Plan plan)
    {
        var subgroups = plan.Subgroups.Select(subgroup => subgroup.Column ?? subgroup.Name);
        var blocks = PatientReader.BlockFactors(plan).Select(factor => factor.Column ?? factor.Name);
        return PatientTable.WantedColumns(plan.Table!, plan.Endpoints, subgroups.Concat(blocks));
    }
}
