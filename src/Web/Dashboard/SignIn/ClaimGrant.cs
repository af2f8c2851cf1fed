namespace TrialMonitor.Web;

/// <summary>Gives a role in a trial to everyone whose ID token has a claim with this value.</summary>
internal sealed class ClaimGrant
{
    public string Claim { get; set; } = "groups";
    public string Value { get; set; } = "";
    public string Trial { get; set; } = "";
    public Role Role { get; set; }
}
