using IncrementalStats;

namespace TrialMonitor.Tables;

/// <summary>The patients of a <see cref="TableComparison"/>, ready to test.</summary>
internal sealed class TableSample
{
    private const int MinPerCell = 2;

    private readonly TableComparison comparison;
    private readonly PatientTable table;
    private readonly FactorColumn factor;
    private readonly List<FactorColumn> blockFactors;
    private readonly List<Member> members = [];
    private int withoutBlock;

    /// <exception cref="UnusableInputException">The table cannot be read without a guess.</exception>
    public TableSample(InputFile file, TableComparison comparison, TableOptions options)
    {
        this.comparison = comparison;
        var mapping = comparison.Mapping;
        var wanted = PatientTable.WantedColumns(
            mapping,
            [comparison.Endpoint],
            [comparison.Subgroup, .. comparison.Within]
        );
        var columns = new ColumnFinder(TableReader.Read(file, options.Sheet, wanted), mapping, wanted, options);
        table = new PatientTable(columns, mapping, [comparison.Endpoint], options.DecimalMark);
        var arms = new ArmColumn(table, mapping.Arm!, [comparison.Control, comparison.Treatment]);
        var column = columns.Find(comparison.Subgroup).Declaring(comparison.SharedCodes);
        factor =
            comparison.Cuts.Count > 0
                ? FactorColumn.OfNumbers(table, column, options.DecimalMark)
                : FactorColumn.OfLabels(table, column);
        blockFactors = [.. comparison.Within.Select(name => FactorColumn.OfLabels(table, columns.Find(name)))];
        if (arms.Absences.Count > 0)
            throw columns.Table.Error(arms.Absences[0]);

        foreach (var patient in table.Patients)
            Add(patient, arms[patient]);
        table.ReviewOutcomes();
        table.Notes.AddRange(blockFactors.Prepend(factor).SelectMany(one => one.Notes()));
        NoteSharedCodes();
        if (members.Count == 0)
            throw columns.Table.Error(
                $"no patient has both {Phrases.Quote(comparison.Endpoint.Name)} and "
                    + $"{Phrases.Quote(comparison.Subgroup)}. {string.Join(' ', table.Account().Describe())}"
            );
    }

    /// <exception cref="UnusableInputException">A value is unusable, or there are too many strata.</exception>
    public (Evaluation Evaluation, RowAccount Rows) Test(Limits limits)
    {
        var subgroup = Subgroup(limits);
        var settings = new TestSettings(MinPerCell) { HasBlocks = blockFactors.Count > 0 };
        var sample = EndpointSample.For(comparison.Endpoint, subgroup.Strata, settings);
        var strata = members.GroupBy(member => StratumOf(member, subgroup)).ToList();
        foreach (var stratum in strata)
        {
            foreach (var member in stratum)
                sample.Add(new Observation(stratum.Key, member.Arm, member.Outcome.Outcome(), member.Block));
        }

        var evaluation = sample.Evaluate(limits.MaxDifferenceBytes);
        foreach (var stratum in strata)
            SettleLeftOut(stratum, evaluation.Result.LeftOut.Any(small => small.Name == subgroup.Strata[stratum.Key]));
        if (settings.HasBlocks)
            evaluation = evaluation with { Result = evaluation.Result with { WithoutBlock = withoutBlock } };
        return (evaluation, table.Account());
    }

    private void Add(PatientRows patient, string? arm)
    {
        if (arm != comparison.Control && arm != comparison.Treatment)
        {
            table.Settle(patient.Selected, arm is null ? RowFate.NoArm : RowFate.OtherArm);
            return;
        }

        if (table.Outcomes(patient) is not [var outcome])
            return;
        if (factor.Read(patient) is not { } level)
        {
            table.Settle([outcome.Row], RowFate.NoSubgroup);
            return;
        }

        var blockLabels = blockFactors.ConvertAll(blockFactor => blockFactor.Read(patient));
        if (blockLabels.Contains(null))
        {
            table.Settle([outcome.Row], RowFate.NoBlock);
            withoutBlock++;
            return;
        }

        // A label has no line break, since its spaces have been tidied.
        var block = Labels.Composed(string.Join('\n', blockLabels)).ToUpperInvariant();
        members.Add(new Member(arm == comparison.Control ? Arm.Control : Arm.Treated, level, block, outcome));
    }

    private Subgroup Subgroup(Limits limits)
    {
        var subgroup =
            comparison.Cuts.Count > 0
                ? Monitoring.Subgroup.OfCuts(comparison.Subgroup, comparison.Cuts)
                : Monitoring.Subgroup.OfLevels(
                    comparison.Subgroup,
                    Column.Levels(members.Select(member => member.Level))
                );
        if (subgroup.Strata.Count > limits.MaxStrata)
            throw table.Columns.Table.Error(
                $"column {Phrases.Quote(comparison.Subgroup)} makes {subgroup.Strata.Count} strata, past the limit "
                    + $"of {limits.MaxStrata}; divide a number with --cuts, or raise --max-strata"
            );
        return subgroup;
    }

    private int StratumOf(Member member, Subgroup subgroup) =>
        subgroup.Read(member.Level, out _)
        ?? throw factor.Column.Error(member.Outcome.Row, "is too large to compare with the cuts");

    private void SettleLeftOut(IEnumerable<Member> stratum, bool isTooSmall)
    {
        foreach (var block in stratum.GroupBy(member => member.Block))
        {
            var rows = block.Select(member => member.Outcome.Row);
            if (blockFactors.Count > 0 && block.All(member => member.Arm == block.First().Arm))
                table.Settle(rows, RowFate.Unmatched);
            else if (isTooSmall)
                table.Settle(rows, RowFate.SmallStratum);
        }
    }

    private void NoteSharedCodes()
    {
        foreach (var code in comparison.SharedCodes)
        {
            var column = table.Columns.Find(comparison.Subgroup).Declaring([code]);
            if (table.Patients.SelectMany(patient => patient.Selected).Any(column.HoldsMissingCode))
                table.Notes.Add(
                    $"{Phrases.Quote(code)} counts as missing in {Phrases.Quote(comparison.Subgroup)} too. For the "
                        + "outcome alone, write --missing "
                        + $"{Phrases.Plain(comparison.Endpoint.Name)}={Phrases.Plain(code)}."
                );
        }
    }

    private sealed record Member(Arm Arm, string Level, string Block, Measurement Outcome);
}
