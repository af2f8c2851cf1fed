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
        command.SetAction(parsed => options.Use(parsed, terminal, StoreUse.Existing, store =>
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
                Write(store, chosen, terminal.Out);
                return ExitCode.Done;
            }));
        return command.WithExamples("export --data data --trial EXAMPLE-1 > journal.jsonl");
    }

    private static void Write(Store store, Trial trial, TextWriter output)
    {
        var head = store.Journal.Head(trial);
        store.Audit.Record(trial, StoreOptions.Actor, "read", $"export of the journal to entry {head.Position}");
        output.WriteLine(
            JournalExport.Write(
                new JournalHeader
                {
                    JournalFormat = JournalExport.Format,
                    Trial = trial.Name,
                    Head = head,
                    Plans =
                    [
                        .. store
                            .Journal.Plans(trial)
                            .Where(plan => plan.Position <= head.Position)
                            .Select(plan => plan.Plan.Hash),
                    ],
                }
            )
        );
        foreach (var entry in store.Journal.Read(trial, head.Position))
            output.WriteLine(JournalExport.Write(entry));
    }
}
