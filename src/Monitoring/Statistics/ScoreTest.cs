namespace TrialMonitor.Monitoring;

/// <summary>The score test of the odds, risk and hazard scales, as thresholds see it.</summary>
internal sealed class ScoreTest(ScoreTestResult result) : IHeterogeneityTest
{
    public double P => result.P;

    public double ControlledP => result.P;

    public double LogEValue(double effectSize) => result.LogEValue(effectSize);

    public SimulatedPValues? Simulate(int draws, int seed) => null;
}
