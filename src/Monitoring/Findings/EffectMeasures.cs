namespace TrialMonitor.Monitoring;

internal static class EffectMeasures
{
    /// <summary>Whether no effect is 1, so that the measure belongs on a logarithmic axis.</summary>
    public static bool IsRatio(this EffectMeasure measure) =>
        measure is not (EffectMeasure.MedianShift or EffectMeasure.RiskDifference);

    public static string Name(this EffectMeasure measure) => JsonFormat.Name(measure).Replace('_', ' ');
}
