namespace TrialMonitor.Hosting;

internal enum LogFormat
{
    Text,
    Json,
}
