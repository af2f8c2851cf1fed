using System.Text;

namespace TrialMonitor.Tests;

public class JournalTests
{
    private static readonly JournalEntry First = JournalEntry.After(
        JournalHead.Start("T"),
        JournalInput.Event("{}"u8.ToArray(), "test"),
        DateTimeOffset.FromUnixTimeMilliseconds(1000)
    );

    [Fact]
    public void The_hash_is_the_documented_one() =>
        // Python: sha256(sha256(b"T").hexdigest().encode() + struct.pack(">4q", 1, 1000, 1, 4) + b"test{}")
        Assert.Equal("50362368f76382de24e4062ebaacf1b1a066020a84bda3c11c8ee1d3160afa33", First.Hash);

    [Fact]
    public void Changing_any_part_breaks_the_chain()
    {
        JournalEntry[] changed =
        [
            First with
            {
                Position = 2,
            },
            First with
            {
                RecordedAt = First.RecordedAt.AddMilliseconds(1),
            },
            First with
            {
                Kind = EntryKind.Look,
            },
            First with
            {
                Source = "tes",
                Body = "t{}"u8.ToArray(),
            },
            First with
            {
                Body = "[]"u8.ToArray(),
            },
        ];

        Assert.True(First.Follows(JournalHead.Start("T")));
        Assert.False(First.Follows(JournalHead.Start("U")));
        Assert.All(changed, entry => Assert.False(entry.Follows(JournalHead.Start("T"))));
    }

    [Theory]
    [InlineData(new byte[] { })]
    [InlineData(new byte[] { 0xEF, 0xBB, 0xBF, 0, 10, 13, 34, 0xF0, 0x9F, 0x98, 0x80 })]
    [InlineData(new byte[] { 0xFF, 0xFE })]
    public void An_export_keeps_any_bytes(byte[] body)
    {
        var entry = JournalEntry.After(First.Head, JournalInput.Event(body, "test"), DateTimeOffset.UtcNow);
        var read = JournalExport.ReadEntry(Encoding.UTF8.GetBytes(JournalExport.Write(entry)))!;

        Assert.Equal(body, read.Body.ToArray());
        Assert.True(read.Follows(First.Head));
    }
}
