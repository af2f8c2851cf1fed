namespace TrialMonitor.Monitoring;

internal enum DecimalMark
{
    Point,
    Comma,
}
