namespace TrialMonitor.Storage;

/// <summary>A person who is signed in to the dashboard.</summary>
/// <param name="TokenId">
/// The token that they signed in with, which the session cannot outlive. Null after OpenID Connect.
/// </param>
internal sealed record Session(string Name, string Credential, IReadOnlyList<Grant> Grants, string? TokenId = null);
