using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace TrialMonitor.Monitoring;

/// <summary>
/// Stands in for an event's or a patient's id, so that millions of them are not millions of strings for the
/// garbage collector to trace. At 128 bits, two of a billion ids collide with a chance below 1e-20.
/// </summary>
internal readonly record struct IdKey(ulong High, ulong Low)
{
    public static IdKey Of(string id)
    {
        var hash = XxHash128.HashToUInt128(MemoryMarshal.AsBytes(id.AsSpan()));
        return new IdKey((ulong)(hash >> 64), (ulong)hash);
    }

    public override int GetHashCode() => (int)Low;
}
