using IncrementalStats;

namespace TrialMonitor.Tables;

/// <summary>A commented plan for a table, to be edited.</summary>
internal sealed class PlanDraft
{
    private readonly YamlLines yaml = new();
    private readonly PlanGuess guess;

    private PlanDraft(string fileName, PlanGuess guess, DraftHints hints, TableOptions options)
    {
        this.guess = guess;
        yaml.Add($"# Drafted from {Phrases.Plain(fileName)}. Every choice is a guess: hold each against the protocol.");
        foreach (var doubt in guess.Source.Doubts)
            yaml.Add($"# Unsure: {string.Concat(doubt.Select(c => char.IsControl(c) ? ' ' : c))}");
        yaml.Add();
        WriteTrial(fileName);
        WriteArms();
        yaml.Add("endpoints:");
        foreach (var endpoint in guess.Endpoints)
            WriteEndpoint(endpoint);
        var filters = guess.Endpoints.SelectMany(endpoint => endpoint.Where).Select(choice => choice.Column);
        yaml.AddOthers(
            "  # Other possible outcomes",
            OutcomeGuess.Candidates(guess.Source).Select(column => column.Name).Except(filters)
        );
        yaml.Add();
        WriteSubgroups();
        WriteMonitoring();
        WriteTable(hints.Mapping, options);
    }

    /// <returns>The plan's YAML, under which the table has been read, and what the user should know.</returns>
    /// <exception cref="UnusableInputException">No plan could be drafted that reads the table.</exception>
    public static (string Yaml, IReadOnlyList<string> Notes) Of(InputFile file, DraftHints hints, TableOptions options)
    {
        var table = TableReader.Read(file, options.Sheet, hints.Columns);
        var columns = new ColumnFinder(table, hints.Mapping, hints.Columns, options);
        var guess = new PlanGuess(columns, hints, options);
        var yaml = new PlanDraft(Path.GetFileName(file.Name), guess, hints, options).yaml.ToString();

        var plan = PlanReader.Read(yaml, $"the draft for {file.Name}");
        var rows = TableEvents.Of(table, plan, options with { PartialDates = plan.Table!.PartialDates }).Rows;
        var doubts = guess.Source.Doubts.Select(doubt => $"Unsure: {doubt}");
        return (yaml, [rows.Summary(), .. columns.Notes.Union(rows.Notes), .. doubts]);
    }

    private int Patients => guess.Source.Patients.Count;

    private void WriteTrial(string fileName)
    {
        var study = guess.Source.Constant("STUDYID", guess.Source.Columns.Table.Rows) ?? fileName.Split('.')[0];
        var name = string.Concat(
            study.Take(Plan.MaxTrialLength).Select(c => char.IsLetterOrDigit(c) || c is '_' or '.' ? c : '-')
        );
        yaml.AddText("trial", name.Any(char.IsLetterOrDigit) ? name : "TRIAL");
        yaml.Add(
            $"planned_patients: {Patients}",
            "this file's patients: put the number expected to have an outcome at the end"
        );
        yaml.Add();
    }

    private void WriteArms()
    {
        yaml.Add($"control: {Labelled(guess.Arm.Control, guess.Arm.Labels)}");
        yaml.Add("treatments:", "each is compared with the control");
        foreach (var treatment in guess.Arm.Treatments)
        {
            yaml.AddText("  - name", treatment);
            yaml.AddText("    label", guess.Arm.Labels.GetValueOrDefault(treatment));
        }

        yaml.Add();
    }

    private void WriteEndpoint(EndpointGuess endpoint)
    {
        yaml.AddText("  - name", endpoint.Name);
        yaml.AddText("    label", endpoint.Words.Label);
        if (endpoint.Scale is Scale.Additive)
            yaml.AddText("    unit", endpoint.Words.Unit);
        if (endpoint.Name != endpoint.Column.Name)
            yaml.AddText("    column", endpoint.Column.Name);
        yaml.Add($"    scale: {JsonFormat.Name(endpoint.Scale)}", ScaleComment(endpoint));
        yaml.AddList("    values", endpoint.Values, "in order, lowest first");
        if (endpoint.TimeToEvent is { } timeToEvent)
            WriteTimeToEvent(timeToEvent);
        if (endpoint.Decimals is { } decimals)
            yaml.Add($"    decimals: {decimals}", "as many as the values really have");
        if (endpoint.TimeToEvent is null)
            yaml.Add("    # better: lower", "or higher; words the direction of an effect");
        else
            yaml.Add("    # better: higher", "if a longer time is better; words the direction of an effect");
        yaml.AddList("    missing", endpoint.Missing);
        if (endpoint.Where.Count > 0)
            yaml.Add("    where:", "leaves each patient one row");
        foreach (var choice in endpoint.Where)
        {
            var others =
                choice.Others.Count == 0 ? null : $"or {Phrases.List(choice.Others.Select(Phrases.Plain), 20)}";
            yaml.Add($"      {YamlLines.Text(choice.Column)}: {YamlLines.OneOrList(choice.Values)}", others);
        }
    }

    private static string ScaleComment(EndpointGuess endpoint) =>
        endpoint.Scale switch
        {
            Scale.Hazard => "a time to event",
            Scale.Odds when endpoint.IsTwoValued => "or risk; the higher value is the event",
            Scale.Odds => "an ordered outcome; additive would compare differences",
            _ => "or ratio",
        };

    private void WriteTimeToEvent(TimeToEventGuess timeToEvent)
    {
        yaml.AddText("    status", timeToEvent.Status);
        yaml.AddList("    event", timeToEvent.Event, "the status that means that the event happened");
        if (timeToEvent.Censored.Count > 1)
            yaml.AddList("    censored", timeToEvent.Censored);
        yaml.Add($"    time_unit: {JsonFormat.Name(timeToEvent.Unit ?? TimeUnit.Days)}");
        yaml.Add(
            $"    planned_events: {Math.Max(1, timeToEvent.Events)}",
            "this file's events: put the number expected at the end"
        );
    }

    private void WriteSubgroups()
    {
        yaml.Add("subgroups:", "fixed at baseline; each one more takes a share of alpha");
        foreach (var subgroup in guess.Subgroups)
        {
            yaml.AddText("  - name", subgroup.Name);
            yaml.AddText("    label", subgroup.Words.Label);
            if (subgroup.Cut is not null)
            {
                yaml.AddText("    unit", subgroup.Words.Unit);
                yaml.Add($"    cuts: [{subgroup.Cut}]", "about this file's median");
            }
            else
            {
                var levels = subgroup.Levels.Select(level => Labelled(level, subgroup.LevelLabels));
                yaml.Add($"    levels: [{string.Join(", ", levels)}]");
            }

            yaml.AddList("    missing", subgroup.Missing);
        }

        var others = BaselineColumns
            .Of(guess.Source, guess.Endpoints)
            .Where(column => column.IsCategory)
            .Select(column => column.Name);
        yaml.AddOthers("  # Other columns with few values", others.Except(guess.Arm.Others));
        yaml.Add();
    }

    private void WriteMonitoring()
    {
        yaml.Add("statistic: weighted", "weighs strata by their size, on the additive and ratio scales");
        yaml.Add("schedule:");
        if (guess.Endpoints.Exists(endpoint => endpoint.TimeToEvent is null))
            yaml.Add($"  every_patients: {Math.Max(1, Patients / 100) * 10}", "counts patients who have the outcome");
        if (guess.Endpoints.Min(endpoint => endpoint.TimeToEvent?.Events) is { } events)
            yaml.Add($"  every_events: {Math.Max(1, events / 100) * 10}", "counts the events of a time to event");
        yaml.Add($"  min_per_cell: {Schedule.DefaultMinPerCell}", "a stratum joins once both its arms have this many");
        yaml.Add();
        yaml.Add("thresholds:");
        yaml.Add("  - { name: alert, rule: spending, function: obrien-fleming, alpha: 0.05 }");
        yaml.Add();
    }

    private void WriteTable(TableMapping given, TableOptions options)
    {
        yaml.Add("table:");
        if (guess.Source.Columns.Patient is { } patient)
            yaml.Add($"  patient: {YamlLines.OneOrList([.. patient.Columns.Select(column => column.Name)])}");
        else
            yaml.Add($"  patient: {PatientKey.None}", "each row is a patient");
        var otherArms = Phrases.List(guess.Arm.Others.Select(Phrases.Plain));
        yaml.AddText("  arm", guess.Arm.Name, otherArms == "" ? null : $"or {otherArms}");
        yaml.AddText("  enrolled", guess.Dates.Enrolled, "the date of randomisation");
        yaml.AddText("  time", guess.Dates.Time, "the date of the outcome; rows count in this order");
        if (guess.Dates.Enrolled is null && guess.Dates.Time is null)
            yaml.Add("  # time: date", "the date of the outcome; without it, rows count in file order");
        WriteMissing(given);

        yaml.AddText("  baseline_file", options.BaselineFile, "relative to this plan's folder");
        yaml.AddText("  sheet", options.Sheet);
        yaml.AddText("  encoding", options.Encoding);
        if (options.DecimalMark is { } mark)
            yaml.AddText("  decimal_mark", JsonFormat.Name(mark));
        if (options.DateOrder is { } order)
            yaml.AddText("  date_order", JsonFormat.Name(order));
        if (guess.Dates.HasPartialDates || options.PartialDates == PartialDates.Undated)
            yaml.Add("  partial_dates: undated", "a date such as 2026-03 counts as no date");
    }

    private void WriteMissing(TableMapping given)
    {
        List<RowFilter> codes =
        [
            .. given.Missing,
            .. guess.Arm.NotRandomised.Select(arm => new RowFilter(guess.Arm.Name, arm)),
        ];
        foreach (var timeToEvent in guess.Endpoints.Select(endpoint => endpoint.TimeToEvent).OfType<TimeToEventGuess>())
            codes.AddRange(timeToEvent.Missing.Select(status => new RowFilter(timeToEvent.Status, status)));
        if (codes.Count > 0)
            yaml.Add("  missing:", "a patient without an arm is left out");
        foreach (var column in codes.GroupBy(code => code.Column, code => code.Value, Labels.Comparer))
            yaml.AddList($"    {YamlLines.Text(column.Key)}", [.. column]);
    }

    private static string Labelled(string name, IReadOnlyDictionary<string, string> labels) =>
        labels.TryGetValue(name, out var label)
            ? $"{{ name: {YamlLines.Text(name)}, label: {YamlLines.Text(label)} }}"
            : YamlLines.Text(name);
}
