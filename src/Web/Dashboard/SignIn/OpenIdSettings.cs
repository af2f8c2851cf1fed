using System.ComponentModel.DataAnnotations;
using System.Security.Claims;
using Microsoft.Extensions.Configuration;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>The configuration section <c>TrialMonitor:OpenId</c>. Without it, only tokens sign people in.</summary>
internal sealed class OpenIdSettings : IValidatableObject
{
    /// <summary>The issuer's address; null if there is no provider.</summary>
    public Uri? Authority { get; set; }

    public string? ClientId { get; set; }
    public string? ClientSecret { get; set; }
    public string Scopes { get; set; } = "openid profile email";

    /// <summary>The claim that names a person, and says whose a subscription is. Failing it the subject does.</summary>
    public string NameClaim { get; set; } = "email";

    public List<ClaimGrant> Grants { get; set; } = [];

    /// <exception cref="UnusableInputException">It is incomplete, or has a key or value that means nothing.</exception>
    public static OpenIdSettings From(IConfiguration configuration) =>
        SettingsBinder.Bind<OpenIdSettings>(configuration, "OpenId");

    /// <summary>One role for each trial. Whoever is its sponsor stays blinded, whatever else they are.</summary>
    public List<Grant> GrantsOf(ClaimsPrincipal person) =>
        [
            .. Grants
                .Where(grant => person.HasClaim(grant.Claim, grant.Value))
                .GroupBy(grant => grant.Trial, grant => grant.Role, Labels.Comparer)
                .Select(roles => new Grant(roles.Key, roles.Contains(Role.Sponsor) ? Role.Sponsor : roles.Max())),
        ];

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        var isAbsent = Authority is null && ClientId is null && ClientSecret is null && Grants.Count == 0;
        if (isAbsent)
            yield break;
        if (!IsSafe(Authority))
            yield return new ValidationResult("give the issuer's https address", [nameof(Authority)]);
        if (ClientId is null)
            yield return new ValidationResult("it is missing", [nameof(ClientId)]);
        if (Grants.Count == 0)
            yield return new ValidationResult("list at least one, or nobody could sign in", [nameof(Grants)]);
    }

    private static bool IsSafe(Uri? authority)
    {
        if (authority is null || !authority.IsAbsoluteUri)
            return false;
        return authority.Scheme == Uri.UriSchemeHttps
            || (authority.Scheme == Uri.UriSchemeHttp && authority.IsLoopback);
    }
}
