namespace TrialMonitor;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int UnusableInput = 2;
    public const int CheckFailed = 3;
}
