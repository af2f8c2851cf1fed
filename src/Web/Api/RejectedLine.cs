namespace TrialMonitor.Web;

internal sealed record RejectedLine(long Line, string Reason);
