namespace TrialMonitor.Output;

/// <summary>Says what a plan will do, and where that may not be what its author wants.</summary>
internal static class TerminalPlan
{
    public static void Write(TextWriter output, Plan plan)
    {
        output.WriteLine(TextTable.Printable($"The plan of trial {plan.Trial} is valid."));
        output.WriteLine();
        var table = new TextTable("Hash", plan.Hash);
        Rows("Planned", plan.PlannedPatients is { } planned ? [$"{planned} patients with an outcome"] : []);
        Rows("Control", [plan.Control]);
        Rows("Treatments", plan.Treatments.Select(Describe));
        Rows("Endpoints", plan.Endpoints.Select(Describe));
        Rows("Subgroups", plan.Subgroups.Select(subgroup => $"{subgroup.Name}: {string.Join(" | ", subgroup.Strata)}"));
        Rows("Analyses", [$"{plan.AnalysisCount}: one for each endpoint, subgroup and treatment"]);
        Rows("Looks", Describe(plan.Schedule));
        Rows(
            "Thresholds",
            plan.Thresholds.Select(threshold => $"{threshold.Name}: {Wording.Of(threshold)}{Share(plan, threshold)}")
        );
        Rows("Amendment", plan.Amendment is { } reason ? [reason] : []);
        table.WriteTo(output);

        foreach (var caution in Cautions(plan))
        {
            output.WriteLine();
            output.WriteLine($"Note: {caution}");
        }

        void Rows(string heading, IEnumerable<string> lines)
        {
            foreach (var (index, line) in lines.Index())
                table.Row(index == 0 ? heading : "", line);
        }
    }

    private static string Describe(Treatment treatment) =>
        treatment.Name
        + (treatment.HasWindow ? ", against controls enrolled" : "")
        + (treatment.From is { } from ? $" from {Times.Show(from)}" : "")
        + (treatment.Until is { } until ? $" until {Times.Show(until)}" : "");

    private static string Describe(Endpoint endpoint) =>
        $"{endpoint.Name}: {JsonFormat.Name(endpoint.Scale)} scale"
        + $", rounded to {endpoint.Decimals} decimal{(endpoint.Decimals == 1 ? "" : "s")}"
        + (endpoint.Better is { } better ? $", {JsonFormat.Name(better)} is better" : "")
        + (endpoint.Range is var (low, high) ? $", from {low} to {high}" : "")
        + (
            endpoint.Values.Count > 0
                ? $", {string.Join(", ", endpoint.Values.Select(value => $"{value.Label} = {value.Value}"))}"
                : ""
        )
        + (endpoint.Missing.Count > 0 ? $", missing if {string.Join(" or ", endpoint.Missing)}" : "");

    private static IEnumerable<string> Describe(Schedule schedule)
    {
        if (schedule.EveryPatients is { } every)
            yield return $"every {every} patients with the outcome";
        if (schedule.AtPatients.Count > 0)
            yield return $"at {string.Join(", ", schedule.AtPatients)} patients with the outcome";
        if (schedule.Cron is { } cron)
            yield return $"by cron \"{cron}\" in {schedule.TimeZone.Id}";
        yield return "on request, and at the close";
        yield return $"a stratum joins once it has {schedule.MinPerCell} patients in each arm";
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
        if (plan.Schedule is { EveryPatients: null, AtPatients: [], Cron: null })
            yield return "nothing is scheduled, so no alert can fire until someone asks for a look.";
        if (plan.Thresholds.All(threshold => threshold.Rule == Rule.Nominal))
            yield return "every threshold is nominal, so false alarms grow with the number of looks.";
        if (plan is { Multiplicity: Multiplicity.None, AnalysisCount: > 1 })
            yield return $"each of the {plan.AnalysisCount} analyses has the whole alpha, "
                + "so some false alarm is likelier than alpha.";
        if (plan.Schedule.MinPerCell < Schedule.DefaultMinPerCell)
            yield return $"the rules were validated from {Schedule.DefaultMinPerCell} patients a cell. "
                + "Check fewer with 'simulate'.";
    }
}
