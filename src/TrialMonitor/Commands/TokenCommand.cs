using System.CommandLine;
using System.Globalization;
using TrialMonitor.Output;
using TrialMonitor.Storage;

namespace TrialMonitor.Commands;

internal static class TokenCommand
{
    private const string RoleNames = "outcomes, ingest, sponsor, dsmb or statistician";

    public static Command Create(Terminal terminal) =>
        new Command("token", "Creates, lists and revokes access tokens, also while the service runs.")
        {
            New(terminal),
            List(terminal),
            Revoke(terminal),
        }.WithExamples("token create --data data --trial EXAMPLE-1 --role dsmb --name chair", "token list --data data");

    private static Command New(Terminal terminal)
    {
        var trial = new Option<string>("--trial") { Description = "The trial, as its plan names it", Required = true };
        var role = new Option<string>("--role") { Description = RoleNames, Required = true };
        var name = new Option<string>("--name") { Description = "Who holds it, for the audit trail", Required = true };
        var expires = new Option<string>("--expires")
        {
            Description = "A date or time, a span such as 90d or 12h, or never [default: 365d; never for senders]",
            HelpName = "WHEN",
        };
        var command = new Command("create", "Prints a new token and nothing else. It cannot be shown again.")
        {
            trial,
            role,
            name,
            expires,
        };
        var options = new StoreOptions(command);
        command.SetAction(parsed =>
        {
            var trialName = parsed.GetRequiredValue(trial).Trim();
            var chosen = RoleOf(parsed.GetRequiredValue(role));
            if (!Plan.IsTrialName(trialName))
                throw new UnusableInputException("--trial: no plan can give a trial this name.");
            var expiresAt = ExpiryOf(parsed.GetValue(expires), chosen, TimeProvider.System.GetUtcNow());
            return options.Use(parsed, terminal, StoreUse.CreateIfAbsent, store =>
            {
                var created = store.Tokens.Create(
                    store.Trials.Register(trialName),
                    chosen,
                    parsed.GetRequiredValue(name),
                    expiresAt,
                    StoreOptions.Actor
                );
                terminal.Out.WriteLine(created.Secret);
                return ExitCode.Done;
            });
        });
        return command.WithExamples(
            "token create --data data --trial EXAMPLE-1 --role ingest --name edc-feed",
            "token create --data data --trial EXAMPLE-1 --role dsmb --name chair --expires 90d"
        );
    }

    private static Command List(Terminal terminal)
    {
        var trial = new Option<string>("--trial") { Description = "Only this trial's" };
        var json = new Option<bool>("--json") { Description = "Print JSON Lines" };
        var command = new Command("list", "Lists tokens, without their secrets.") { trial, json };
        var options = new StoreOptions(command);
        command.SetAction(parsed => options.Use(parsed, terminal, StoreUse.Read, store =>
            {
                var tokens = TokensOf(store, parsed.GetValue(trial));
                if (parsed.GetValue(json))
                    WriteJson(tokens, terminal.Out);
                else
                    WriteTable(tokens, store.Database.Time.GetUtcNow(), terminal.Out);
                return ExitCode.Done;
            }));
        return command.WithExamples("token list --data data --trial EXAMPLE-1");
    }

    private static Command Revoke(Terminal terminal)
    {
        var id = new Option<string>("--id") { Description = "The token's id, from 'token list'" };
        var name = new Option<string>("--name") { Description = "Revoke every token that this holder has" };
        var trial = new Option<string>("--trial") { Description = "Only in this trial" };
        var command = new Command("revoke", "Revokes tokens at once, and ends the sessions that began with them.")
        {
            id,
            name,
            trial,
        };
        var options = new StoreOptions(command);
        command.SetAction(parsed => options.Use(parsed, terminal, StoreUse.Existing, store =>
            {
                var wantedId = parsed.GetValue(id)?.Trim();
                var holder = parsed.GetValue(name);
                if (wantedId is null && holder is null)
                    throw new UnusableInputException("Say which token to revoke: --id ID or --name NAME.");
                var tokens = TokensOf(store, parsed.GetValue(trial))
                    .Where(token =>
                        (wantedId is null || token.Id == wantedId)
                        && (holder is null || Labels.Same(token.Name, holder))
                    )
                    .ToList();
                if (tokens.Count == 0)
                    throw new UnusableInputException("No token matches. 'token list' shows them.");
                if (tokens.DistinctBy(token => token.Trial).Count() > 1)
                    throw new UnusableInputException("--name: that holder has tokens in several trials. Add --trial.");

                foreach (var token in tokens)
                {
                    var outcome = store.Tokens.Revoke(token, StoreOptions.Actor) ? "Revoked" : "Already revoked";
                    terminal.Out.WriteLine($"{outcome}: {token.Id} ({token.Name})");
                }

                return ExitCode.Done;
            }));
        return command.WithExamples(
            "token revoke --data data --trial EXAMPLE-1 --name chair",
            "token revoke --data data --id 3f2a9c01b7de"
        );
    }

    private static void WriteJson(IEnumerable<Token> tokens, TextWriter output)
    {
        foreach (var token in tokens)
        {
            var line = new
            {
                token.Id,
                Trial = token.Trial.Name,
                token.Role,
                token.Name,
                token.CreatedAt,
                token.ExpiresAt,
                token.RevokedAt,
            };
            output.WriteLine(JsonFormat.Write(line));
        }
    }

    private static void WriteTable(IEnumerable<Token> tokens, DateTimeOffset now, TextWriter output)
    {
        var table = new TextTable("Id", "Trial", "Role", "Name", "Created", "State");
        foreach (var token in tokens)
            table.Row(
                token.Id,
                token.Trial.Name,
                JsonFormat.Name(token.Role),
                token.Name,
                Times.Show(token.CreatedAt),
                StateOf(token, now)
            );
        table.WriteTo(output);
    }

    private static IReadOnlyList<Token> TokensOf(Store store, string? trial) =>
        store.Tokens.List(trial is null ? null : StoreOptions.Find(store, trial));

    private static Role RoleOf(string text)
    {
        foreach (var role in Enum.GetValues<Role>())
        {
            if (Labels.Same(JsonFormat.Name(role), text))
                return role;
        }

        throw new UnusableInputException($"--role: '{text}' is not {RoleNames}.");
    }

    private static DateTimeOffset? ExpiryOf(string? text, Role role, DateTimeOffset now)
    {
        if (text is null)
            return now + TokenStore.DefaultLifetime(role);
        if (Labels.Same(text, "never"))
            return null;
        if (SpanOf(text.Trim().ToLowerInvariant()) is { } span)
            return now + span;
        return Times.Parse(text)
            ?? throw new UnusableInputException(
                $"--expires: '{text}' is not a date such as 2027-06-30, a span such as 90d or 12h, or never."
            );
    }

    /// <returns>Null unless the text is a count of days or hours, such as 90d or 12h.</returns>
    private static TimeSpan? SpanOf(string text)
    {
        if (text == "" || !ushort.TryParse(text[..^1], CultureInfo.InvariantCulture, out var count))
            return null;
        return text[^1] switch
        {
            'd' => TimeSpan.FromDays(count),
            'h' => TimeSpan.FromHours(count),
            _ => null,
        };
    }

    private static string StateOf(Token token, DateTimeOffset now) =>
        token switch
        {
            { RevokedAt: { } revoked } => $"revoked {Times.Show(revoked)}",
            { ExpiresAt: { } end } => $"{(end <= now ? "expired" : "expires")} {Times.Show(end)}",
            _ => "never expires",
        };
}
