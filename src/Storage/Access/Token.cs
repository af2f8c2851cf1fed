namespace TrialMonitor.Storage;

/// <summary>What the store knows of a token, which is never the secret itself.</summary>
/// <param name="Name">
/// The person or system that holds it. Two tokens may share one, as while a token is being replaced.
/// </param>
internal sealed record Token(
    string Id,
    Trial Trial,
    Role Role,
    string Name,
    DateTimeOffset CreatedAt,
    DateTimeOffset? ExpiresAt,
    DateTimeOffset? RevokedAt
)
{
    public bool IsValidAt(DateTimeOffset now) => RevokedAt is null && (ExpiresAt is null || now < ExpiresAt.Value);
}
