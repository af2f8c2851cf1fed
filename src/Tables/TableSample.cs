using IncrementalStats;

namespace TrialMonitor.Tables;

/// <summary>The patients of a <see cref="TableComparison"/>, ready to test.</summary>
internal sealed record TableSample(EndpointSample Sample, RowAccount Rows)
{
    public const int MinPerCell = 2;

    /// <exception cref="UnusableInputException">
    /// The table cannot be read without a guess, or a value is unusable.
    /// </exception>
    public static TableSample Read(InputFile file, TableComparison comparison, TableOptions options, Limits limits)
    {
        var table = new PatientTable(file, comparison.Mapping, [comparison.Endpoint], [comparison.Subgroup], options);
        var patients = Patients(table, comparison, options);
        var subgroup =
            comparison.Cuts.Count > 0
                ? Subgroup.OfCuts(comparison.Subgroup, comparison.Cuts)
                : Subgroup.OfLevels(comparison.Subgroup, Levels(patients.Select(patient => patient.Factor)));
        if (subgroup.Strata.Count > limits.MaxStrata)
        {
            throw table.Columns.Table.Error(
                $"column {Phrases.Quote(comparison.Subgroup)} makes {subgroup.Strata.Count} strata, past the limit "
                    + $"of {limits.MaxStrata}; divide a number with --cuts, or raise --max-strata"
            );
        }

        var sample = EndpointSample.For(comparison.Endpoint, subgroup.Strata, new TestSettings(MinPerCell));
        var strata = patients.GroupBy(patient =>
            subgroup.Read(patient.Factor, out _)
            ?? throw table
                .Columns.Find(comparison.Subgroup)
                .Error(patient.Outcome.Row, "is too large to compare with the cuts")
        );
        foreach (var stratum in strata)
        {
            foreach (var (arm, _, outcome) in stratum)
            {
                var value = comparison.Endpoint.ReadOutcome(outcome.Value, out var problem)
                    ?? throw outcome.Column.Error(outcome.Row, problem!);
                sample.Add(new Observation(stratum.Key, arm, value));
            }

            if (Math.Min(sample.Count(stratum.Key, Arm.Treated), sample.Count(stratum.Key, Arm.Control)) < MinPerCell)
                table.Settle(stratum.Select(patient => patient.Outcome.Row), RowFate.SmallStratum);
        }

        return new TableSample(sample, table.Account());
    }

    /// <summary>Each level in its commonest spelling, in ordinal order.</summary>
    public static List<string> Levels(IEnumerable<string> labels) =>
        [
            .. labels
                .GroupBy(label => label, Labels.Comparer)
                .Select(level =>
                    level
                        .CountBy(label => label)
                        .OrderByDescending(s => s.Value)
                        .ThenBy(s => s.Key, StringComparer.Ordinal)
                        .First()
                        .Key
                )
                .Order(StringComparer.Ordinal),
        ];

    private static List<(Arm Arm, string Factor, Measurement Outcome)> Patients(
        PatientTable table,
        TableComparison comparison,
        TableOptions options
    )
    {
        var arms = new ArmColumn(table, comparison.Mapping.Arm!, [comparison.Control, comparison.Treatment]);
        var factors = new FactorColumn(
            table,
            comparison.Subgroup,
            comparison.Cuts.Count > 0,
            IsMissing,
            options.DecimalMark
        );
        if (arms.Absent is [var absent, ..])
            throw table.Columns.Table.Error(absent.Cause);

        var patients = new List<(Arm, string, Measurement)>();
        foreach (var patient in table.Patients)
        {
            if (arms[patient] != comparison.Control && arms[patient] != comparison.Treatment)
                table.Settle(patient.Selected, arms[patient] is null ? RowFate.NoArm : RowFate.OtherArm);
            else if (table.Outcomes(patient) is not [var outcome])
                continue;
            else if (factors.Read(patient) is { } factor)
                patients.Add((arms[patient] == comparison.Control ? Arm.Control : Arm.Treated, factor, outcome));
            else
                table.Settle([outcome.Row], RowFate.NoSubgroup);
        }

        return patients.Count > 0
            ? patients
            : throw table.Columns.Table.Error(
                $"no patient has both {Phrases.Quote(comparison.Endpoint.Name)} and "
                    + $"{Phrases.Quote(comparison.Subgroup)}. "
                    + table.Account().Summary()
            );

        bool IsMissing(string label)
        {
            if (Labels.IsMissing(label) || !comparison.MissingSubgroups.Contains(label, Labels.Comparer))
                return Labels.IsMissing(label);
            var note =
                $"{Phrases.Quote(label)} counts as missing in {Phrases.Quote(comparison.Subgroup)} too. "
                + "For the outcome alone, write --missing "
                + $"{Phrases.Plain(comparison.Endpoint.Name)}={Phrases.Plain(label)}.";
            if (!table.Notes.Contains(note))
                table.Notes.Add(note);
            return true;
        }
    }
}
