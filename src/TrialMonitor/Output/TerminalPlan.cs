namespace TrialMonitor.Output;

/// <summary>Says what a plan will do, and where that may not be what its author wants.</summary>
internal static class TerminalPlan
{
    public static void Write(TextWriter output, Plan plan)
    {
        var names = plan.Names;
        output.WriteLine(TextTable.Printable($"The plan of trial {plan.Trial} is valid."));
        output.WriteLine();
        var table = new TextTable("Hash", plan.Hash);
        Rows("Title", plan.Label is { } label ? [label] : []);
        Rows("Planned", plan.PlannedPatients is { } planned ? [$"{planned} patients with an outcome"] : []);
        Rows("Control", [Named(plan.Control, names.Arm(plan.Control))]);
        Rows("Treatments", plan.Treatments.Select(Describe));
        Rows("Endpoints", plan.Endpoints.Select(Describe));
        Rows("Subgroups", plan.Subgroups.Select(Describe));
        Rows("Compared", Describe(plan.CompareWithin));
        Rows("Analyses", [$"{plan.AnalysisCount}: one for each endpoint, subgroup and treatment"]);
        Rows("Looks", DescribeLooks(plan));
        Rows(
            "Thresholds",
            plan.Thresholds.Select(threshold => $"{threshold.Name}: {Wording.Of(threshold)}{Share(plan, threshold)}")
        );
        if (plan.Endpoints.Any(endpoint => endpoint.TakesUTest))
            Rows(
                "Statistic",
                [
                    plan.Statistic == Statistic.Weighted
                        ? "strata weighted by their size"
                        : "the paper's: all strata weigh the same",
                ]
            );
        Rows("Amendment", plan.Amendment is { } reason ? [reason] : []);
        table.WriteTo(output);

        foreach (var caution in Cautions(plan))
        {
            output.WriteLine();
            output.WriteLine(TextTable.Printable($"Note: {caution}"));
        }

        void Rows(string heading, IEnumerable<string> lines)
        {
            foreach (var (index, line) in lines.Index())
                table.Row(index == 0 ? heading : "", line);
        }
    }

    private static string Named(string name, string? label) =>
        label is null || label == name ? name : $"{name} ({label})";

    private static string Describe(Treatment treatment)
    {
        var text = Named(treatment.Name, treatment.Label);
        if (treatment.HasWindow)
            text += ", against controls enrolled";
        if (treatment.From is { } from)
            text += $" from {Times.Show(from)}";
        if (treatment.Until is { } until)
            text += $" until {Times.Show(until)}";
        return text;
    }

    private static string Describe(Endpoint endpoint)
    {
        List<string> facts = [$"{JsonFormat.Name(endpoint.Scale)} scale"];
        if (endpoint.IsTimeToEvent)
        {
            var end = endpoint.FollowUp == FollowUpRule.ToCutoff ? "each look's cut-off" : "the last contact";
            facts.Add($"in {JsonFormat.Name(endpoint.TimeUnit)} up to {end}");
        }
        else
        {
            facts.Add($"rounded to {Wording.Count(endpoint.Decimals, "decimal")}");
        }

        if (endpoint.Unit is { } unit)
            facts.Add($"in {unit}");
        if (endpoint.Better is { } better)
            facts.Add($"{JsonFormat.Name(better)} is better");
        if (endpoint.Range is var (low, high))
            facts.Add($"from {low} to {high}");
        facts.AddRange(endpoint.Values.Select(value => $"{value.Label} = {value.Value}"));
        if (endpoint.Missing.Count > 0)
            facts.Add($"missing if {string.Join(" or ", endpoint.Missing)}");
        if (endpoint.PlannedPatients is { } patients)
            facts.Add($"{patients} patients planned");
        if (endpoint.PlannedEvents is { } events)
            facts.Add($"{events} events planned");
        return $"{Named(endpoint.Name, endpoint.Label)}: {string.Join(", ", facts)}";
    }

    private static string Describe(Subgroup subgroup)
    {
        var strata = subgroup.Strata.Select(level =>
            subgroup.Cuts.Count > 0 ? level : Named(level, subgroup.LabelOf(level))
        );
        var missing = subgroup.Missing.Count > 0 ? $"; missing if {string.Join(" or ", subgroup.Missing)}" : "";
        return $"{Named(subgroup.Name, subgroup.Label)}: {string.Join(" | ", strata)}{missing}";
    }

    private static IEnumerable<string> Describe(Blocking? blocking)
    {
        foreach (var factor in blocking?.Factors ?? [])
            yield return $"within each {factor.Name}";
        if (blocking?.Periods is { Start: { } start, EveryDays: { } days })
            yield return $"within periods of enrolment of {days} days from {Times.Show(start)}";
        else if (blocking?.Periods is { } periods)
            yield return $"within periods of enrolment that change at "
                + string.Join(", ", periods.Starts.Select(Times.Show));
    }

    private static IEnumerable<string> DescribeLooks(Plan plan)
    {
        var schedule = plan.Schedule;
        if (schedule.EveryPatients is { } patients)
            yield return $"every {patients} patients with the outcome";
        if (schedule.AtPatients.Count > 0)
            yield return $"at {string.Join(", ", schedule.AtPatients)} patients with the outcome";
        if (schedule.EveryEvents is { } events)
            yield return $"every {events} events of a time to event";
        if (schedule.AtEvents.Count > 0)
            yield return $"at {string.Join(", ", schedule.AtEvents)} events of a time to event";
        if (schedule.Cron is { } cron)
            yield return $"by cron \"{cron}\" in {schedule.TimeZone.Id}";
        yield return "on request, and at the close";
        yield return $"a stratum joins once it has {schedule.MinPerCell} patients in each arm";
        if (!plan.Endpoints.All(endpoint => endpoint.TakesUTest))
            yield return $"for odds, risks and hazards it also needs {Wording.Count(schedule.MinEvents, "event")}";
    }

    private static string Share(Plan plan, Threshold threshold)
    {
        if (threshold.Rule == Rule.Nominal || plan.AnalysisCount == 1)
            return "";
        if (plan.Multiplicity == Multiplicity.None)
            return " for each analysis";
        return $", shared: {Figures.P(threshold.Alpha / plan.AnalysisCount)} for each analysis";
    }

    private static IEnumerable<string> Cautions(Plan plan)
    {
        var unscheduled = plan
            .Endpoints.Where(endpoint => !IsScheduled(endpoint, plan.Schedule))
            .Select(endpoint => endpoint.Name);
        if (Wording.List([.. unscheduled]) is { } names)
            yield return $"nothing is scheduled for {names}, so no alert can fire until someone asks for a look.";
        if (plan.Thresholds.All(threshold => threshold.Rule == Rule.Nominal))
            yield return "every threshold is nominal, so false alarms grow with the number of looks.";
        if (plan is { Multiplicity: Multiplicity.None, AnalysisCount: > 1 })
            yield return $"each of the {plan.AnalysisCount} analyses has the whole alpha, "
                + "so some false alarm is likelier than alpha.";
        if (plan.Schedule.MinPerCell < Schedule.DefaultMinPerCell)
            yield return $"the rules were validated from {Schedule.DefaultMinPerCell} patients a cell. "
                + "Check fewer with 'simulate'.";
    }

    private static bool IsScheduled(Endpoint endpoint, Schedule schedule)
    {
        if (schedule.Cron is not null)
            return true;
        if (endpoint.IsTimeToEvent)
            return schedule.EveryEvents is not null || schedule.AtEvents.Count > 0;
        return schedule.EveryPatients is not null || schedule.AtPatients.Count > 0;
    }
}
