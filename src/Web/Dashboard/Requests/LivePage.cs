namespace TrialMonitor.Web;

/// <summary>Marks a page that the browser asks for again every few seconds.</summary>
internal sealed record LivePage;
