namespace TrialMonitor.Tables;

/// <summary>A table as the events that would have told the same story.</summary>
/// <param name="Events">
/// In time order if the plan names a time column, else in file order. Some may be ones that the plan rejects.
/// </param>
/// <param name="NamesPatients">False if patients are known only by their place in the file.</param>
internal sealed record TableEvents(IReadOnlyList<RowEvent> Events, RowAccount Rows, bool NamesPatients)
{
    /// <exception cref="UnusableInputException">The table cannot be read without a guess.</exception>
    public static TableEvents Read(InputFile file, Plan plan, TableOptions options)
    {
        var mapping = plan.Table
            ?? throw new UnusableInputException(
                $"{file.Name} reads as a table, so the plan needs to name its columns, as in table: "
                    + $"{{ patient: id, arm: arm }}"
            );
        var table = new PatientTable(
            file,
            mapping,
            plan.Endpoints,
            plan.Subgroups.Select(subgroup => subgroup.Column ?? subgroup.Name),
            options
        );
        var maker = new EventMaker(table, plan, mapping, options);
        var events = table
            .Patients.SelectMany(maker.EventsOf)
            .OrderBy(made => made.Event.Time ?? DateTimeOffset.MaxValue)
            .ThenBy(made => made.Line)
            .ToList();

        var undated = events
            .Where(made => mapping.Time is not null && made.Event is { Time: null, Type: EventType.Outcome })
            .ToList();
        if (undated.Count > 0)
        {
            var lines = Phrases.List(undated.Select(made => $"{made.Line}"));
            table.Notes.Add(
                $"Outcomes without a time count last, and --until keeps them: {table.Columns.Table.Unit} {lines}."
            );
        }

        var measured = events.SelectMany(made => made.Event.Outcomes).Select(outcome => outcome.Name);
        table.Notes.AddRange(
            plan.Endpoints.Select(endpoint => endpoint.Name)
                .Except(measured)
                .Select(name => $"No row gives an outcome of {Phrases.Quote(name)}.")
        );
        return new TableEvents(events, table.Account(), table.Columns.Patient is not null);
    }

    private sealed class EventMaker(PatientTable table, Plan plan, TableMapping mapping, TableOptions options)
    {
        private readonly EventCheck check = new(plan);
        private readonly ArmColumn arms = new(table, mapping.Arm!, [.. plan.Arms]);
        private readonly DateColumn? times = mapping.Time is null
            ? null
            : new DateColumn(table.Columns.Find(mapping.Time), options.DateOrder);
        private readonly List<(Subgroup Subgroup, FactorColumn Column)> factors =
        [
            .. plan.Subgroups.Select(subgroup =>
                (
                    subgroup,
                    new FactorColumn(
                        table,
                        subgroup.Column ?? subgroup.Name,
                        subgroup.Cuts.Count > 0,
                        subgroup.IsMissing,
                        options.DecimalMark
                    )
                )
            ),
        ];

        private bool? timeIsPerPatient;

        /// <summary>
        /// An outcome event for each row that gives outcomes, or else an enrolment. Each carries the arm and the
        /// baseline.
        /// </summary>
        public List<RowEvent> EventsOf(PatientRows patient)
        {
            if (arms[patient] is not { } arm)
            {
                table.Settle(patient.Selected, RowFate.NoArm);
                return [];
            }

            var enrolment = new TrialEvent("", EventType.Enrolled, patient.Id) { Trial = plan.Trial, Arm = arm };
            if (!plan.Arms.Contains(arm))
            {
                table.Settle(patient.Selected, RowFate.OtherArm);
                return [Enrolment(patient, enrolment)];
            }

            enrolment = enrolment with { Baseline = [.. Baseline(patient)] };
            var outcomes = table
                .Outcomes(patient)
                .GroupBy(value => value.Row)
                .Select(row => Outcome(patient, enrolment, row))
                .ToList();

            // Concurrent controls are chosen by when they enrolled, not by when their outcome came.
            var needsEnrolment = outcomes.Count == 0 || plan.Treatments.Any(treatment => treatment.HasWindow);
            return needsEnrolment ? [Enrolment(patient, enrolment), .. outcomes] : outcomes;
        }

        private RowEvent Enrolment(PatientRows patient, TrialEvent enrolment) =>
            new(patient.FirstKept!.Line, (enrolment with { Time = EarliestTime(patient) }).WithContentId());

        private RowEvent Outcome(PatientRows patient, TrialEvent enrolment, IGrouping<Row, Measurement> row)
        {
            var outcome = enrolment with
            {
                Type = EventType.Outcome,
                Time = OutcomeTime(patient, row.Key),
                Outcomes = [.. row.Select(value => new Field(value.Endpoint.Name, value.Value))],
            };
            if (check.Problem(outcome) is not null)
                table.Settle([row.Key], RowFate.Rejected);
            return new RowEvent(row.Key.Line, outcome.WithContentId());
        }

        private IEnumerable<Field> Baseline(PatientRows patient) =>
            from factor in factors
            let value = factor.Column.Read(patient)
            where value is not null
            let level = factor.Subgroup.Cuts.Count > 0
                ? null
                : factor.Subgroup.Strata.FirstOrDefault(name => Labels.Same(Column.Tidy(name), value))
            select new Field(factor.Subgroup.Name, level ?? value);

        private DateTimeOffset? OutcomeTime(PatientRows patient, Row row)
        {
            if (times is null)
                return null;
            return times.Read(row) ?? (TimeIsPerPatient(times) ? EarliestTime(patient) : null);
        }

        private DateTimeOffset? EarliestTime(PatientRows patient) => times is null ? null : patient.All.Min(times.Read);

        /// <summary>
        /// A date of enrolment may stand on the patient's first row only. One visit's date never stands in for
        /// another's.
        /// </summary>
        private bool TimeIsPerPatient(DateColumn dates) =>
            timeIsPerPatient ??= table.Patients.All(patient =>
                patient.All.Select(dates.Read).Where(time => time is not null).Distinct().Count() < 2
            );
    }
}
