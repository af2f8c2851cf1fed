namespace TrialMonitor.Reports;

/// <summary>How much attention something asks for. Each tone has a shape as well as a colour.</summary>
public enum Tone
{
    Neutral,
    Clear,
    Watch,
    Crossed,
}
