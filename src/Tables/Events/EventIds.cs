using System.Security.Cryptography;

namespace TrialMonitor.Tables;

internal static class EventIds
{
    /// <summary>
    /// Names an event by what it says, so that whoever sends it again, from whichever export, sends a duplicate.
    /// </summary>
    public static TrialEvent WithContentId(this TrialEvent e)
    {
        var hash = SHA256.HashData(EventJson.Write(e with { Id = "" }));
        return e with { Id = "table-" + Convert.ToHexStringLower(hash.AsSpan(0, 16)) };
    }
}
