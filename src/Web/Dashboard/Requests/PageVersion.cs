namespace TrialMonitor.Web;

/// <summary>Changes whenever a live page would.</summary>
/// <param name="Open">Follows the pooled counts and the clock.</param>
/// <param name="Closed">Follows the findings, acknowledgements and blind spots. It is empty for a sponsor.</param>
internal sealed record PageVersion(string Open, string Closed)
{
    public string Text => $"{Open}/{Closed}";
}
