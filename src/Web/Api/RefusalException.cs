namespace TrialMonitor.Web;

/// <summary>A request that will not be met. The message goes to the caller, so it must be blinded for their role.</summary>
internal sealed class RefusalException(int status, string message) : Exception(message)
{
    public int Status => status;
}
