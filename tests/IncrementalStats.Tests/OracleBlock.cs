namespace TrialMonitor.Tests;

internal sealed record OracleBlock(string Name, long[] Treated, long[] Control, double Share = 0)
{
    public double Size => 1 / (1.0 / Treated.Length + 1.0 / Control.Length);
}
