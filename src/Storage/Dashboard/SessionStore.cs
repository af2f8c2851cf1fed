using System.Security.Cryptography;
using System.Text;

namespace TrialMonitor.Storage;

/// <summary>Browser sessions and the keys of their cookies, kept where every replica finds them.</summary>
internal sealed class SessionStore(Store store)
{
    /// <summary>Long enough for a board's meeting.</summary>
    public static readonly TimeSpan Lifetime = TimeSpan.FromHours(8);

    private readonly Database database = store.Database;

    /// <returns>The secret for the browser's cookie.</returns>
    public string Begin(Session session)
    {
        var secret = RandomNumberGenerator.GetHexString(64, lowercase: true);
        var now = database.Time.GetUtcNow();
        database.Write("session", sql => sql.Execute(
                """
                DELETE FROM sessions WHERE expires_at <= @now;
                INSERT INTO sessions (hash, token_id, name, credential, grants, expires_at)
                VALUES (@hash, @TokenId, @name, @credential, @grants, @expires)
                """,
                new
                {
                    hash = HashOf(secret),
                    session.TokenId,
                    name = Stored.Text(session.Name),
                    credential = Stored.Text(session.Credential),
                    grants = JsonFormat.Write(session.Grants),
                    now = Stored.Time(now),
                    expires = Stored.Time(now + Lifetime),
                }
            ));
        return secret;
    }

    /// <returns>Null if the session has ended, or its token was revoked or has expired.</returns>
    public Session? Find(string secret)
    {
        var rows = database.Read(sql =>
            sql.Query<(string Name, string Credential, string Grants, string? TokenId)>(
                "SELECT name, credential, grants, token_id FROM sessions WHERE hash = @hash AND expires_at > @now",
                new { hash = HashOf(secret), now = Stored.Time(database.Time.GetUtcNow()) }
            )
        );
        return rows is [var row] && (row.TokenId is null || store.Tokens.FindValid(row.TokenId) is not null)
            ? new Session(row.Name, row.Credential, JsonFormat.Read<List<Grant>>(row.Grants), row.TokenId)
            : null;
    }

    public void End(string secret) =>
        database.Write("session", sql =>
            sql.Execute("DELETE FROM sessions WHERE hash = @hash", new { hash = HashOf(secret) })
        );

    public IReadOnlyList<string> CookieKeys() =>
        database.Read(sql => sql.Query<string>("SELECT xml FROM cookie_keys ORDER BY id"));

    /// <summary>Of several keys with one id, the first is kept.</summary>
    public void AddCookieKey(string id, string xml) =>
        database.Write("cookie-key", sql =>
            sql.Execute(
                "INSERT INTO cookie_keys (id, xml) VALUES (@id, @xml) ON CONFLICT (id) DO NOTHING",
                new { id, xml }
            )
        );

    private static string HashOf(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
