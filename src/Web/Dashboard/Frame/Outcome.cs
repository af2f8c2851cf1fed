namespace TrialMonitor.Web;

/// <summary>What a form achieved. The next page's address carries only this name, so a link cannot put words on a page.</summary>
internal enum Outcome
{
    Acknowledged,
    Subscribed,
    Unsubscribed,
    TestQueued,
    Resent,
    Revoked,
    LookRequested,
    Closed,
}
