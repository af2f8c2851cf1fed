using System.ComponentModel.DataAnnotations;

namespace TrialMonitor.Web;

/// <summary>Gives a role in a trial to everyone whose ID token has a claim with this value.</summary>
internal sealed class ClaimGrant
{
    public string Claim { get; set; } = "groups";

    [Required(ErrorMessage = "it is missing")]
    public string Value { get; set; } = "";

    [Required(ErrorMessage = "it is missing")]
    public string Trial { get; set; } = "";

    [AllowedValues(
        Role.Sponsor,
        Role.Dsmb,
        Role.Statistician,
        ErrorMessage = "it must be sponsor, dsmb or statistician"
    )]
    public Role Role { get; set; }
}
