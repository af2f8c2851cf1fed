namespace TrialMonitor.Monitoring;

/// <summary>The U test as thresholds see it.</summary>
internal sealed class UTest(HeterogeneityResult result, Statistic statistic) : IHeterogeneityTest
{
    public double P => result.P;

    public double ControlledP => statistic == Statistic.Weighted ? result.PWeighted : result.PSmallSample;

    public double LogEValue(double effectSize) => result.LogEValue(effectSize);

    public SimulatedPValues? Simulate(int draws, int seed) => result.Simulate(draws, seed);
}
