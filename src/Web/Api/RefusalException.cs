using Microsoft.AspNetCore.Http;

namespace TrialMonitor.Web;

/// <summary>
/// A request that will not be met. The caller sees the message, so it must be blinded for their role.
/// </summary>
internal sealed class RefusalException(int status, string message) : Exception(message)
{
    public int Status => status;

    public static RefusalException NeedsRole(IEnumerable<Role> roles) =>
        new(
            StatusCodes.Status403Forbidden,
            $"This needs the role {string.Join(" or ", roles.Select(JsonFormat.Name))}."
        );
}
