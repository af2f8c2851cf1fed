using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using TrialMonitor.Live;
using TrialMonitor.Output;
using TrialMonitor.Storage;

namespace TrialMonitor.Commands;

/// <summary>While all is well its output is blinded, so an operator may run it on a schedule.</summary>
internal static partial class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        var trial = new Option<string>("--trial") { Description = "Only this trial" };
        var head = new Option<string[]>("--head")
        {
            Description = "A head from an alert or an earlier run, which the journal must contain. It can be repeated",
            HelpName = "POSITION:HASH",
        };
        var command = new Command(
            "verify",
            "Checks the hash chains, and recomputes every look, alert and rejection. Exits with 3 if anything differs."
        )
        {
            trial,
            head,
        };
        var options = new StoreOptions(command);
        command.SetAction(parsed => options.Use(parsed, terminal, StoreUse.Read, store =>
            {
                var heads = (parsed.GetValue(head) ?? []).Select(HeadOf).ToList();
                var trials = parsed.GetValue(trial) is { } name ? [StoreOptions.Find(store, name)] : store.Trials.All();
                if (heads.Count > 0 && trials.Count != 1)
                    throw new UnusableInputException("--head: say whose head it is with --trial.");
                if (trials.Count == 0)
                    terminal.Out.WriteLine("The store holds no trial.");
                var intact = trials.Select(one => Verify(store, one, heads, terminal)).ToList();
                return intact.Contains(false) ? ExitCode.CheckFailed : ExitCode.Done;
            }));
        return command.WithExamples("verify --data data", "verify --data data --trial EXAMPLE-1 --head 412:9c1f…");
    }

    private static bool Verify(Store store, Trial trial, IReadOnlyList<JournalHead> heads, Terminal terminal)
    {
        var name = trial.Name == TrialStore.Unrouted ? "Unrouted input" : trial.Name;
        var head = store.Journal.Head(trial);
        var findings = new FindingCheck(store, trial);
        List<string> faults;
        using (new ProgressLine(terminal, () => $"{name}: recomputed {findings.Position} of {head.Position} entries"))
        {
            string?[] found =
            [
                Guarded(() => ChainCheck.OfJournal(store, trial, heads) ?? findings.Run()),
                Guarded(() => ChainCheck.OfAudit(store, trial)),
            ];
            faults = [.. found.OfType<string>()];
        }

        foreach (var fault in faults)
            terminal.Out.WriteLine(TextTable.Printable($"{name}: FAILED: {fault}."));
        var extent = $"{head.Position} journal entries, {findings.Looks} looks recomputed";
        if (faults.Count == 0)
            terminal.Out.WriteLine($"{name}: intact. {extent}. Head {head.Position}:{head.Hash}");
        return faults.Count == 0;
    }

    /// <summary>Whoever changed a row may have left it unreadable.</summary>
    private static string? Guarded(Func<string?> check)
    {
        try
        {
            return check();
        }
        catch (Exception error)
            when (error
                    is UnusableInputException
                        or JsonException
                        or ArgumentOutOfRangeException
                        or InvalidCastException
                        or InvalidOperationException
                        or System.Data.DataException
            )
        {
            return $"a stored row cannot be read ({error.Message})";
        }
    }

    private static JournalHead HeadOf(string text)
    {
        var match = HeadPattern().Match(text.Trim());
        if (!match.Success)
            throw new UnusableInputException("--head: expected POSITION:HASH, with a hash of 64 hexadecimal digits.");
        var position = long.Parse(match.Groups["position"].Value, CultureInfo.InvariantCulture);
        return new JournalHead(position, match.Groups["hash"].Value.ToLowerInvariant());
    }

    [GeneratedRegex("^0*(?<position>[1-9][0-9]{0,17}):(?<hash>[0-9a-fA-F]{64})$")]
    private static partial Regex HeadPattern();
}
