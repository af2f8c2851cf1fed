namespace TrialMonitor.Monitoring;

internal enum DateOrder
{
    Dmy,
    Mdy,
}
