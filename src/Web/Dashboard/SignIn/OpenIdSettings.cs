using System.Security.Claims;
using Microsoft.Extensions.Configuration;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>The configuration section <c>TrialMonitor:OpenId</c>.</summary>
internal sealed class OpenIdSettings
{
    private const string Section = $"{SettingKeys.Section}:OpenId";

    public Uri? Authority { get; set; }
    public string? ClientId { get; set; }
    public string? ClientSecret { get; set; }
    public string Scopes { get; set; } = "openid profile email";

    /// <summary>Names a person in acknowledgements, and says whose a subscription is. Without it the subject does.</summary>
    public string NameClaim { get; set; } = "email";

    public List<ClaimGrant> Grants { get; } = [];

    /// <returns>Null if the section is absent.</returns>
    /// <exception cref="UnusableInputException">It is incomplete, or has a key or value that means nothing.</exception>
    public static OpenIdSettings? From(IConfiguration configuration)
    {
        OpenIdSettings? settings;
        try
        {
            settings = configuration
                .GetSection(Section)
                .Get<OpenIdSettings>(binding => binding.ErrorOnUnknownConfiguration = true);
        }
        catch (InvalidOperationException error)
        {
            throw new UnusableInputException($"{Section}: {error.GetBaseException().Message}", error);
        }

        return settings?.Problem() is { } problem ? throw new UnusableInputException($"{Section}:{problem}") : settings;
    }

    /// <summary>One role for each trial. Whoever is mapped as its sponsor stays blinded, whatever else they are mapped as.</summary>
    public List<Grant> GrantsOf(ClaimsPrincipal person) =>
        [
            .. Grants
                .Where(grant => person.HasClaim(grant.Claim, grant.Value))
                .GroupBy(grant => grant.Trial, grant => grant.Role, Labels.Comparer)
                .Select(roles => new Grant(roles.Key, roles.Contains(Role.Sponsor) ? Role.Sponsor : roles.Max())),
        ];

    private string? Problem()
    {
        if (
            Authority is not { IsAbsoluteUri: true }
            || !(Authority.Scheme == "https" || (Authority.Scheme == "http" && Authority.IsLoopback))
        )
            return "Authority: give the issuer's https address.";
        if (string.IsNullOrWhiteSpace(ClientId))
            return "ClientId: it is missing.";
        if (Grants.Count == 0)
            return "Grants: list at least one, or nobody could sign in.";
        var faulty = Grants.FindIndex(grant =>
            grant is { Value: "" } or { Trial: "" } or { Role: not (Role.Sponsor or Role.Dsmb or Role.Statistician) }
        );
        return faulty < 0
            ? null
            : $"Grants:{faulty}: it needs a Value, a Trial, and a Role of sponsor, dsmb or statistician.";
    }
}
