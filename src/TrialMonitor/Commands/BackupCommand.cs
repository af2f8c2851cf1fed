using System.CommandLine;
using TrialMonitor.Output;
using TrialMonitor.Storage;

namespace TrialMonitor.Commands;

internal static class BackupCommand
{
    public static Command Create(Terminal terminal)
    {
        var to = new Option<string>("--to") { Description = "A new data folder for the copy", HelpName = "DIR" };
        var toPostgres = new Option<string>("--to-postgres")
        {
            Description = "Instead, an empty PostgreSQL database",
            HelpName = "CONNECTION",
        };
        var command = new Command(
            "backup",
            "Copies the whole store, also while the service runs. To restore, copy a backup."
        )
        {
            to,
            toPostgres,
        };
        var options = new StoreOptions(command);
        command.SetAction(parsed => options.Use(parsed, terminal, StoreUse.Existing, store =>
            {
                var target = (parsed.GetValue(to), parsed.GetValue(toPostgres)) switch
                {
                    ({ Length: > 0 } folder, null) => StoreLocation.InFolder(folder),
                    (null, { Length: > 0 } connection) => StoreLocation.InPostgres(connection),
                    _ => throw new UnusableInputException(
                        "Say where the copy goes: either --to DIR or --to-postgres CONNECTION."
                    ),
                };
                using var copy = Store.Open(target, StoreUse.CreateIfAbsent, store.Database.Time);
                StoreCopy.RequireEmpty(copy.Database);
                foreach (var trial in store.Trials.All())
                    store.Audit.Record(trial, StoreOptions.Actor, "read", $"backup to {copy.Database.Description}");

                StoreCopy.Copy(store.Database, copy.Database);
                var entries = copy.Folds.Progress().Sum(progress => progress.Journalled);
                terminal.Out.WriteLine(
                    $"Copied {entries} journal entries to {copy.Database.Description}. The copy is unblinded."
                );
                return ExitCode.Done;
            }));
        return command.WithExamples(
            "backup --data data --to backups/2027-03-01",
            "backup --data backups/2027-03-01 --to-postgres \"Host=db.example.org;Database=trials;Username=monitor\""
        );
    }
}
