using Microsoft.AspNetCore.Http;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Someone who has proved who they are, in their one trial and role. A route gets it as a parameter.</summary>
/// <param name="Credential">How they proved it, such as "token 3f2a9c01b7de".</param>
internal sealed record Caller(Trial Trial, Role Role, string Name, string Credential)
{
    /// <summary>Names them in the audit trail.</summary>
    public string Actor => $"{Name} ({JsonFormat.Name(Role)}, {Credential})";

    public static Caller Of(Token token) => new(token.Trial, token.Role, token.Name, $"token {token.Id}");

    public static ValueTask<Caller?> BindAsync(HttpContext context) =>
        ValueTask.FromResult(context.Features.Get<Caller>());

    /// <exception cref="RefusalException">They have none of these roles.</exception>
    public void Require(params IReadOnlyList<Role> roles)
    {
        if (!roles.Contains(Role))
            throw RefusalException.NeedsRole(roles);
    }
}
