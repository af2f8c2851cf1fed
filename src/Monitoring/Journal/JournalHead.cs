using System.Security.Cryptography;
using System.Text;

namespace TrialMonitor.Monitoring;

/// <summary>The end of a journal. Whoever holds a head can tell later whether anything up to it changed.</summary>
internal readonly record struct JournalHead(long Position, string Hash)
{
    /// <summary>An empty journal's head. It depends on the trial, so entries cannot move between trials.</summary>
    public static JournalHead Start(string trial) =>
        new(0, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(trial))));
}
