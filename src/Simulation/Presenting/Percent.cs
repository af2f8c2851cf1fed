using System.Globalization;

namespace TrialMonitor.Simulation;

/// <summary>Rates as people read them.</summary>
internal static class Percent
{
    public static string Of(double rate) => (100 * rate).ToString("F1", CultureInfo.InvariantCulture);

    public static string WithError(SimulatedRate? rate) => rate is null ? "" : $"{Of(rate.Rate)}% ± {Of(rate.Se)}";
}
