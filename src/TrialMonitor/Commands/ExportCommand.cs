using System.CommandLine;
using TrialMonitor.Output;
using TrialMonitor.Storage;

namespace TrialMonitor.Commands;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var trial = new Option<string>("--trial") { Description = "The trial whose journal to write" };
        var unrouted = new Option<bool>("--unrouted")
        {
            Description = "Instead, write the Kafka messages that named no trial",
        };
        var command = new Command(
            "export",
            "Writes a trial's journal as JSON Lines, which 'replay' reads. It is unblinded."
        )
        {
            trial,
            unrouted,
        };
        var options = new StoreOptions(command);
        command.SetAction(parsed => options.Use(parsed, terminal, StoreUse.Read, store =>
            {
                var chosen = (parsed.GetValue(trial), parsed.GetValue(unrouted)) switch
                {
                    ({ } name, false) => StoreOptions.Find(store, name),
                    (null, true) => store.Trials.Find(TrialStore.Unrouted)
                        ?? throw new UnusableInputException("--unrouted: every message so far found its trial."),
                    _ => throw new UnusableInputException(
                        "Say which journal to write: either --trial NAME or --unrouted."
                    ),
                };
                Write(store, chosen, terminal);
                return ExitCode.Done;
            }));
        return command.WithExamples("export --data data --trial EXAMPLE-1 > journal.jsonl");
    }

    private static void Write(Store store, Trial trial, Terminal terminal)
    {
        var head = store.Journal.Head(trial);
        StoreOptions.AuditRead(store, [trial], $"export of the journal to entry {head.Position}", terminal);
        var header = new JournalHeader
        {
            JournalFormat = JournalExport.FormatOf(store.Journal.HasNewKinds(trial, head.Position)),
            Trial = trial.Name,
            Head = head,
            Plans = PlanHashes(store, trial, head),
        };
        terminal.Out.WriteLine(JournalExport.Write(header));
        foreach (var entry in store.Journal.Read(trial, head.Position))
            terminal.Out.WriteLine(JournalExport.Write(entry));
    }

    /// <summary>A change of labels is journalled under the same hash, and is no new plan.</summary>
    private static List<string> PlanHashes(Store store, Trial trial, JournalHead head)
    {
        var hashes = new List<string>();
        foreach (var recorded in store.Journal.Plans(trial).Where(recorded => recorded.Position <= head.Position))
        {
            if (hashes.LastOrDefault() != recorded.Plan.Hash)
                hashes.Add(recorded.Plan.Hash);
        }

        return hashes;
    }
}
