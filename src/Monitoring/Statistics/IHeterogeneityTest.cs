namespace TrialMonitor.Monitoring;

/// <summary>One run of a test that the treatment effect is the same in every stratum, on whatever scale.</summary>
internal interface IHeterogeneityTest
{
    /// <summary>The p-value that a nominal threshold compares.</summary>
    double P { get; }

    /// <summary>The p-value that a spending threshold compares. It holds its level in small samples.</summary>
    double ControlledP { get; }

    /// <summary>The natural logarithm of the e-value that an anytime threshold follows.</summary>
    double LogEValue(double effectSize);

    /// <returns>P-values from draws of the null distribution; null if the test has no such form.</returns>
    SimulatedPValues? Simulate(int draws, int seed);
}
