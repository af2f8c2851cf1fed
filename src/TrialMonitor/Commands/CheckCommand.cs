using System.CommandLine;
using System.Globalization;
using TrialMonitor.Ingest;
using TrialMonitor.Live;
using TrialMonitor.Output;
using TrialMonitor.Storage;

namespace TrialMonitor.Commands;

internal static class CheckCommand
{
    private const int CronTimesShown = 5;

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("PLAN") { Description = "The plan's YAML file" };
        var preview = new Option<bool>("--preview")
        {
            Description =
                "Also say what the plan would do to the trial in the store, which is unblinded. "
                + "--data and --postgres imply it",
        };
        var limits = new LimitOptions();
        var command = new Command("check", "Validate a plan and print what it will do.") { file, preview };
        var storeOptions = new StoreOptions(command);
        foreach (var option in limits.OfPlan)
            command.Add(option);
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var plan = PlanFile.Load(path, limits.Read(parsed));
            TerminalPlan.Write(terminal.Out, plan);
            WriteCron(plan.Schedule, terminal.Out);
            if (!parsed.GetValue(preview) && !storeOptions.NamesStore(parsed))
                return ExitCode.Done;
            return storeOptions.Use(parsed, terminal, StoreUse.Read, store =>
                Preview(store, new SourcedPlan(plan, path), terminal)
            );
        });
        return command.WithExamples("check examples/plan.yaml", "check amended.yaml --data data");
    }

    private static void WriteCron(Schedule schedule, TextWriter output)
    {
        if (schedule.Cron is null)
            return;
        output.WriteLine();
        output.WriteLine($"The next looks by cron, in {schedule.TimeZone.Id}:");
        foreach (var time in schedule.NextTimes(TimeProvider.System.GetUtcNow(), CronTimesShown))
        {
            var local = TimeZoneInfo.ConvertTime(time, schedule.TimeZone);
            output.WriteLine("  " + local.ToString("ddd yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture));
        }

        if (schedule.CronWarning is { } warning)
            output.WriteLine($"Warning: {warning}");
    }

    /// <exception cref="UnusableInputException">The service would refuse the plan.</exception>
    private static int Preview(Store store, SourcedPlan sourced, Terminal terminal)
    {
        terminal.Out.WriteLine();
        var trial = store.Trials.Find(sourced.Plan.Trial);
        var journalled = trial is null ? [] : store.Journal.Plans(trial);
        if (trial is null || journalled.Count == 0)
        {
            terminal.Out.WriteLine("The store has no plan for this trial, so this would be its first.");
            return ExitCode.Done;
        }

        if (PlanReview.Preview(store, trial, sourced) is not { } amendment)
        {
            terminal.Out.WriteLine("The trial already runs under this plan. Only its labels could change.");
            return ExitCode.Done;
        }

        StoreOptions.AuditRead(store, [trial], $"preview of plan {sourced.Plan.Hash}", terminal);
        terminal.Out.WriteLine("As an amendment of the trial in the store:");
        foreach (var line in PlanSettings.Difference(journalled[^1].Plan, sourced.Plan).Concat(amendment.Effects))
            terminal.Out.WriteLine("  " + TextTable.Printable(line));
        amendment.ThrowIfRefused(sourced.Source);
        terminal.Out.WriteLine("The service would accept it.");
        return ExitCode.Done;
    }
}
