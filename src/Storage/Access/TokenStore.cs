using System.Security.Cryptography;
using System.Text;

namespace TrialMonitor.Storage;

/// <summary>
/// Bearer tokens. A secret is 256 random bits, so a plain hash keeps it safe. Every change is audited in its
/// transaction.
/// </summary>
internal sealed class TokenStore(Database database)
{
    public const int MaxNameLength = 100;

    /// <summary>
    /// A person's token lasts a year. A feed's does not expire, because a feed that stops unnoticed endangers patients.
    /// </summary>
    public static TimeSpan? DefaultLifetime(Role role) => role.IsSender() ? null : TimeSpan.FromDays(365);

    /// <param name="expiresAt">Null for never.</param>
    /// <param name="actor">Who is creating it, for the audit trail.</param>
    /// <returns>The token, and its secret, which cannot be had again.</returns>
    /// <exception cref="UnusableInputException">The name or the expiry is unusable.</exception>
    public (Token Token, string Secret) Create(
        Trial trial,
        Role role,
        string name,
        DateTimeOffset? expiresAt,
        string actor
    )
    {
        var now = database.Time.GetUtcNow();
        name = Stored.Text(name).Trim();
        if (name.Length is 0 or > MaxNameLength || name.Any(char.IsControl))
            throw new UnusableInputException(
                $"name: say who holds the token, on one line of at most {MaxNameLength} characters."
            );
        if (expiresAt is { } end && end <= now)
            throw new UnusableInputException("expires: that time has passed.");

        var secret = "tm_" + RandomNumberGenerator.GetHexString(64, lowercase: true);
        var token = new Token(
            RandomNumberGenerator.GetHexString(12, lowercase: true),
            trial,
            role,
            name,
            now,
            expiresAt,
            null
        );
        database.Write("token", sql =>
        {
            sql.Execute(
                """
                INSERT INTO tokens (id, trial_id, role, name, hash, created_at, expires_at)
                VALUES (@Id, @trial, @role, @name, @hash, @created, @expires)
                """,
                new
                {
                    token.Id,
                    trial = trial.Id,
                    role = JsonFormat.Name(role),
                    name,
                    hash = HashOf(secret),
                    created = Stored.Time(now),
                    expires = Stored.Time(expiresAt),
                }
            );
            AuditStore.Record(sql, trial, now, actor, "token_created", Describe(token));
        });
        return (token, secret);
    }

    /// <returns>The token with this secret, if it is neither revoked nor expired.</returns>
    public Token? Authenticate(string secret) => Valid(Where("hash = @hash", new { hash = HashOf(secret) }));

    /// <returns>
    /// The token with this id, if it is neither revoked nor expired. A session that began with a token asks on every
    /// request.
    /// </returns>
    public Token? FindValid(string id) => Valid(Where("tokens.id = @id", new { id = Stored.Text(id) }));

    /// <summary>One trial's tokens, or all, oldest first.</summary>
    public IReadOnlyList<Token> List(Trial? trial) => Where(trial is null ? "1 = 1" : "trial_id = @Id", trial);

    /// <returns>False if it was revoked already.</returns>
    public bool Revoke(Token token, string actor) => database.Write("token", sql =>
        {
            var now = database.Time.GetUtcNow();
            var at = Stored.Time(now);
            var revoked = sql.Execute(
                "UPDATE tokens SET revoked_at = @at WHERE id = @Id AND revoked_at IS NULL",
                new { token.Id, at }
            );
            if (revoked == 0)
                return false;
            SubscriptionStore.EndIfOwnerHasLeft(database, sql, token, actor);
            AuditStore.Record(sql, token.Trial, now, actor, "token_revoked", Describe(token));
            return true;
        });

    private Token? Valid(List<Token> tokens) => tokens.Find(token => token.IsValidAt(database.Time.GetUtcNow()));

    private List<Token> Where(string condition, object? arguments)
    {
        var query = $"""
            SELECT tokens.id, trial_id, trials.name, role, tokens.name, created_at, expires_at, revoked_at
            FROM tokens JOIN trials ON trials.id = trial_id WHERE {condition} ORDER BY created_at, tokens.id
            """;
        var rows = database.Read(sql =>
            sql.Query<(
                string Id,
                long TrialId,
                string Trial,
                string Role,
                string Name,
                long Created,
                long? Expires,
                long? Revoked
            )>(query, arguments)
        );
        return rows.ConvertAll(row => new Token(
            row.Id,
            new Trial(row.TrialId, row.Trial),
            Enum.Parse<Role>(row.Role, ignoreCase: true),
            row.Name,
            Stored.Time(row.Created),
            Stored.Time(row.Expires),
            Stored.Time(row.Revoked)
        ));
    }

    private static string Describe(Token token) =>
        $"{JsonFormat.Name(token.Role)} token {token.Id} for {token.Name}, "
        + (token.ExpiresAt is { } end ? $"until {Times.Show(end)}" : "with no expiry");

    private static string HashOf(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
