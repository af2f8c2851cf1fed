namespace TrialMonitor.Tables;

/// <summary>Reads each patient's arm, baseline factors and outcomes as a plan describes them.</summary>
internal sealed class PatientReader
{
    private readonly PatientTable table;
    private readonly Plan plan;
    private readonly ArmColumn? arms;
    private readonly List<Factor> factors = [];

    public PatientReader(PatientTable table, Plan plan, TableOptions options, bool mayBeBlinded)
    {
        this.table = table;
        this.plan = plan;
        var arm = plan.Table!.Arm;
        if (arm is not null && (table.Columns.Has(arm) || !mayBeBlinded))
            arms = new ArmColumn(table, arm, [.. plan.Arms], plan.FindArm);
        else if (!mayBeBlinded)
            throw table.Columns.Table.Error(
                "a replay needs each patient's arm; name its column as 'arm' in the plan's table"
            );
        else if (arm is not null)
            NoteAbsent(arm);

        foreach (var subgroup in plan.Subgroups)
        {
            if (Find(subgroup.Column ?? subgroup.Name, subgroup.Missing) is not { } column)
                continue;
            var values =
                subgroup.Cuts.Count > 0
                    ? FactorColumn.OfNumbers(table, column, options.DecimalMark)
                    : FactorColumn.OfLabels(table, column, subgroup.IsMissing);
            factors.Add(new Factor(subgroup.Name, values, subgroup));
        }

        foreach (var block in BlockFactors(plan))
        {
            if (Find(block.Column ?? block.Name, block.Missing) is { } column)
                factors.Add(new Factor(block.Name, FactorColumn.OfLabels(table, column), Subgroup: null));
        }
    }

    public bool HasArms => arms is not null;

    public IReadOnlyList<string> Factors => factors.ConvertAll(factor => factor.Name);

    /// <summary>The factors of <c>compare_within</c> that are not subgroups too.</summary>
    public static IEnumerable<BlockFactor> BlockFactors(Plan plan) =>
        plan.CompareWithin?.Factors.Where(factor => factor.Subgroup is null) ?? [];

    /// <summary>Those who have an arm, or all in a table without arms.</summary>
    public List<TablePatient> Read()
    {
        var patients = new List<TablePatient>();
        foreach (var rows in table.Patients)
        {
            var arm = arms?[rows];
            if (HasArms && arm is null)
            {
                table.Settle(rows.Selected, RowFate.NoArm);
            }
            else if (HasArms && !plan.Arms.Contains(arm))
            {
                table.Settle(rows.Selected, RowFate.OtherArm);
                patients.Add(new TablePatient(rows, arm, [], []));
            }
            else
            {
                patients.Add(new TablePatient(rows, arm, [.. Baseline(rows)], table.Outcomes(rows)));
            }
        }

        table.ReviewOutcomes();
        foreach (var factor in factors)
        {
            table.Notes.AddRange(factor.Values.Notes(hasPlannedLevels: factor.Subgroup?.Cuts.Count == 0));
            NoteUnknownLevels(factor, patients);
        }

        var measured = patients.SelectMany(patient => patient.Outcomes).Select(outcome => outcome.Endpoint.Name);
        foreach (var name in plan.Endpoints.Select(endpoint => endpoint.Name).Except(measured))
            table.Notes.Add($"No row gives an outcome of {Phrases.Quote(name)}.");
        return patients;
    }

    private Column? Find(string name, IReadOnlyList<string> missing)
    {
        if (HasArms || table.Columns.Has(name))
            return table.Columns.Find(name).Declaring(missing);
        NoteAbsent(name);
        return null;
    }

    private void NoteAbsent(string column) =>
        table.Notes.Add(
            $"The table has no column {Phrases.Quote(column)}, so that must reach the monitor from another source. "
                + "Until it does, these patients are not analysed."
        );

    private IEnumerable<Field> Baseline(PatientRows patient)
    {
        foreach (var factor in factors)
        {
            if (factor.Values.Read(patient) is { } value)
                yield return new Field(factor.Name, Spelling(factor, value));
        }
    }

    /// <summary>
    /// A level as the plan spells it. A block that is really called NA goes in quotes, or it would be missing.
    /// </summary>
    private static string Spelling(Factor factor, string value)
    {
        if (factor.Subgroup is null)
            return Labels.IsMissing(value) ? $"'{value}'" : value;
        if (factor.Subgroup.Cuts.Count > 0)
            return value;
        return factor.Subgroup.Strata.FirstOrDefault(level => Labels.Same(Column.Tidy(level), value)) ?? value;
    }

    private void NoteUnknownLevels(Factor factor, List<TablePatient> patients)
    {
        if (factor.Subgroup is not { Cuts.Count: 0 } subgroup)
            return;
        var unknown = patients
            .SelectMany(patient => patient.Baseline)
            .Where(field => field.Name == factor.Name && subgroup.Read(field.Value, out _) is null)
            .GroupBy(field => field.Value!, Labels.Comparer)
            .ToList();
        if (unknown.Count == 0)
            return;
        var counts = unknown.Select(same => $"{Phrases.Quote(same.Key)} ({Phrases.Count(same.Count(), "patient")})");
        table.Notes.Add(
            $"The subgroup {Phrases.Quote(factor.Name)} has no level {Phrases.List(counts)}, so those patients are "
                + "in no analysis at all. Add the level; or give the subgroup "
                + $"missing: [\"{Phrases.Plain(unknown[0].Key)}\"], which costs them this factor only."
        );
    }

    /// <param name="Subgroup">Null for a factor that only makes blocks.</param>
    private sealed record Factor(string Name, FactorColumn Values, Subgroup? Subgroup);
}
