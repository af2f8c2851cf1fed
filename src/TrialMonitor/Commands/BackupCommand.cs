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
        command.SetAction(parsed => options.Use(parsed, terminal, StoreUse.Read, store =>
            {
                var target = (parsed.GetValue(to), parsed.GetValue(toPostgres)) switch
                {
                    ({ Length: > 0 } folder, null) => StoreLocation.InFolder(folder),
                    (null, { Length: > 0 } connection) => StoreLocation.InPostgres(connection),
                    _ => throw new UnusableInputException(
                        "Say where the copy goes: either --to DIR or --to-postgres CONNECTION."
                    ),
                };
                Copy(store, target, terminal);

                return ExitCode.Done;
            }));
        return command.WithExamples(
            "backup --data data --to backups/2027-03-01",
            "backup --data backups/2027-03-01 --to-postgres \"Host=db.example.org;Database=trials;Username=monitor\""
        );
    }

    private static void Copy(Store store, StoreLocation target, Terminal terminal)
    {
        using var copy = Store.Open(target, StoreUse.CopyTarget, store.Database.Time);
        var place = copy.Database.Description;
        StoreCopy.RequireEmpty(copy.Database);
        StoreOptions.AuditRead(store, store.Trials.All(), $"backup to {place}", terminal);
        StoreCopy.Copy(store.Database, copy.Database, StoreOptions.Actor);
        var entries = copy.Folds.Progress().Sum(progress => progress.Journalled);
        terminal.Out.WriteLine($"Copied {entries} journal entries to {place}. The copy is unblinded.");
    }
}
