namespace TrialMonitor.Monitoring;

/// <summary>What a result's estimates measure, treated against control.</summary>
internal enum EffectMeasure
{
    MedianShift,
    MedianRatio,
    RiskDifference,
    OddsRatio,
    RiskRatio,
    HazardRatio,
}
