using System.CommandLine;
using System.Data.Common;
using TrialMonitor.Hosting;
using TrialMonitor.Output;
using TrialMonitor.Storage;

namespace TrialMonitor.Commands;

/// <summary>
/// The options by which a command finds the store. Like the service's, they can come from configuration.
/// </summary>
internal sealed class StoreOptions
{
    private readonly Option<string> data = new("--data")
    {
        Description = "The folder of the SQLite store",
        HelpName = "DIR",
    };

    private readonly Option<string> postgres = new("--postgres")
    {
        Description =
            "A PostgreSQL connection string, instead of --data. "
            + "To keep a password off the command line, set TrialMonitor__Postgres",
        HelpName = "CONNECTION",
    };

    private readonly Option<string> config = new("--config")
    {
        Description = "A JSON file of settings",
        HelpName = "FILE",
    };

    private readonly Option<string> secrets = new("--secrets")
    {
        Description = "A folder with a file for each secret setting, named like TrialMonitor__Postgres",
        HelpName = "DIR",
    };

    public StoreOptions(Command command)
    {
        foreach (var option in All)
            command.Add(option);
    }

    /// <summary>Names whoever runs a command in the audit trail.</summary>
    public static string Actor => $"{Environment.UserName} (command line)";

    private Option[] All => [data, postgres, config, secrets];

    /// <summary>Whether the command line names a store itself.</summary>
    public bool NamesStore(ParseResult parsed) =>
        parsed.GetValue(data) is not null || parsed.GetValue(postgres) is not null;

    /// <summary>Puts a command's read of closed data on record, or says that it cannot.</summary>
    public static void AuditRead(Store store, IEnumerable<Trial> trials, string what, Terminal terminal)
    {
        if (!trials.All(trial => store.Audit.RecordUnlessReadOnly(trial, Actor, "read", what)))
            terminal.Error.WriteLine("note: the store is read-only, so this read is not in its audit trail.");
    }

    public Dictionary<string, string?> Settings(ParseResult parsed)
    {
        var settings = FlagSettings.Of(parsed, All);
        // A folder that is named by its flag beats a configured database.
        if (parsed.GetValue(data) is not null)
            settings.TryAdd($"{SettingKeys.Section}:{nameof(ServiceOptions.Postgres)}", "");
        return settings;
    }

    /// <returns>The work's exit code, or that of a failure if the store fails.</returns>
    public int Use(ParseResult parsed, Terminal terminal, StoreUse use, Func<Store, int> work)
    {
        try
        {
            using var store = Store.Open(
                ServiceOptions.From(ServiceConfiguration.Load(Settings(parsed))).Location(),
                use,
                TimeProvider.System
            );
            return work(store);
        }
        catch (DbException outage)
        {
            return Failed(terminal, outage);
        }
    }

    public static int Failed(Terminal terminal, DbException outage)
    {
        terminal.Error.WriteLine($"error: the store failed: {outage.Message}");
        return ExitCode.Failed;
    }

    /// <exception cref="UnusableInputException">The store has no such trial.</exception>
    public static Trial Find(Store store, string name)
    {
        if (store.Trials.Find(name) is { } found)
            return found;
        var nearest = string.Join(", ", Labels.Nearest(name, store.Trials.All().Select(trial => trial.Name), 3));
        throw new UnusableInputException(
            $"--trial: the store has no trial '{name}'.{(nearest == "" ? "" : $" Nearest: {nearest}.")}"
        );
    }
}
