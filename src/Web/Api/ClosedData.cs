using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>
/// The way to unblinded data, for routes and pages alike: the role is checked, and the read is on record before it
/// happens.
/// </summary>
internal sealed class ClosedData(Store store)
{
    /// <summary>Admits a board member or the statistician to the looks and alerts.</summary>
    /// <param name="what">For the audit trail, such as "look 4 of hba1c_change".</param>
    public FindingStore Open(Caller caller, string what)
    {
        caller.Require(Role.Dsmb, Role.Statistician);
        store.Audit.Record(caller.Trial, caller.Actor, "read", what);
        return store.Findings;
    }

    public Page<Recorded<Rejection>> Rejections(Caller caller, long? after, int limit, bool newestFirst = false)
    {
        caller.Require(Role.Statistician);
        return Open(caller, "rejected events").Page<Rejection>(caller.Trial, after, limit, newestFirst);
    }

    /// <summary>Even that there is a notice can tell of outcomes, as when an analysis has nothing to test.</summary>
    public Page<Recorded<Notice>> Notices(Caller caller, long? after, int limit, bool newestFirst = false)
    {
        caller.Require(Role.Statistician);
        return Open(caller, "notices").Page<Notice>(caller.Trial, after, limit, newestFirst);
    }

    public Page<AuditEntry> Audit(Caller caller, long? after, int limit, bool newestFirst = false)
    {
        caller.Require(Role.Statistician);
        Open(caller, "the audit trail");
        return store.Audit.Page(caller.Trial, after, limit, newestFirst);
    }
}
