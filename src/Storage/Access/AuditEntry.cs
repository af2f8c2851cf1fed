using System.Security.Cryptography;
using System.Text;

namespace TrialMonitor.Storage;

/// <summary>Who did what, and when: one link of a trial's audit trail.</summary>
/// <param name="Action">A fixed snake_case word, such as <c>read</c> or <c>token_revoked</c>.</param>
internal sealed record AuditEntry(
    long Position,
    DateTimeOffset RecordedAt,
    string Actor,
    string Action,
    string Detail,
    string Hash
)
{
    public static JournalHead Start(Trial trial) => JournalHead.Start("audit/" + trial.Name);

    /// <summary>SHA-256 of the previous hash and the fields, each after its length in bytes and a colon.</summary>
    public string HashAfter(string previous)
    {
        string[] fields =
        [
            previous,
            FormattableString.Invariant($"{Position}"),
            FormattableString.Invariant($"{Stored.Time(RecordedAt)}"),
            Actor,
            Action,
            Detail,
        ];
        var message = string.Concat(fields.Select(field => $"{Encoding.UTF8.GetByteCount(field)}:{field}"));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(message)));
    }
}
