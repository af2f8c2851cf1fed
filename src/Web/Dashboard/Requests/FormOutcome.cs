namespace TrialMonitor.Web;

/// <summary>What a form achieved. An address carries only this name, so a link cannot put words on a page.</summary>
internal enum FormOutcome
{
    Acknowledged,
    Subscribed,
    Unsubscribed,
    TestQueued,
    Resent,
    Revoked,
    LookRequested,
    Closed,
    LooksVoided,
    Reopened,
    Restored,

    /// <summary>A change is in the journal, and the fold has not reached it.</summary>
    Pending,
}
