using System.Net;
using System.Text;

namespace TrialMonitor.Tests;

public class LimitTests
{
    private const int MiB = 1 << 20;

    [Fact]
    public async Task Over_limit_input_is_refused_by_name_in_a_heap_of_512_MB()
    {
        await using var service = InSmallHeap(SampleTrial.Plan());
        await service.StartAsync();
        var feed = service.As(Role.Ingest);
        var padded = Encoding.UTF8.GetBytes(SampleTrial.Event(0).PadRight(MiB / 4 - 1) + "\n");

        Refused(
            413,
            "64 MiB",
            await feed.Send(HttpMethod.Post, "events", new Repeated(padded, 4 * 1024 * 1024, declaresLength: true))
        );
        Refused(
            413,
            "line 2 passes the limit",
            await feed.PostEvents(SampleTrial.Event(0), SampleTrial.Event(1).PadRight(MiB + 1))
        );
        Refused(413, "1 MiB", await feed.Post("events", "{" + new string('\n', 2 * MiB) + "}"));
        Refused(
            413,
            "1 MiB",
            await feed.Send(HttpMethod.Post, "events", new Repeated(new byte[MiB], 4, declaresLength: false))
        );
        Refused(400, "16 levels", await feed.Post("events", new string('[', 400_000) + new string(']', 400_000)));
        Refused(400, "16 levels", await feed.Post("events", Nested(17)));

        // Together these are larger than the heap.
        var replies = await Task.WhenAll(
            Enumerable
                .Range(0, 9)
                .Select(_ => feed.Send(HttpMethod.Post, "events", new Repeated(padded, 257, declaresLength: false)))
        );
        Assert.All(replies, reply => Refused(413, "64 MiB", reply));
        Assert.Equal(3, service.Store.Journal.Head(service.Trial).Position);

        // What is just within each limit is taken. Among other lines, an event that is too deep or too long a number is
        // rejected alone.
        (await feed.Send(HttpMethod.Post, "events", new Repeated(padded, 256, declaresLength: true))).Succeeded();
        (await feed.Post("events", Nested(16))).Succeeded();
        await service.SendAsync([
            SampleTrial.Event(2).PadRight(MiB),
            Nested(17),
            SampleTrial.Event(3).Replace("\"score\":30", "\"score\":1234567890123456789"),
        ]);
        var reasons = (await service.As(Role.Statistician).Items("rejections")).Select(one =>
            one.GetProperty("reason").GetString()
        );
        Assert.Collection(
            reasons,
            reason => Assert.Contains("16 levels", reason),
            reason => Assert.Contains("18", reason)
        );
        Assert.Equal(3, service.Store.Folds.Accrual(service.Trial)!.Enrolled);
    }

    [Theory]
    [InlineData("north, south", "51 strata pass the limit of 50", 51)]
    [InlineData("{ name: drug }", "2001 analyses, past the limit of 2000", 2001)]
    public async Task An_over_limit_plan_is_refused_by_name_in_a_heap_of_512_MB(string list, string limit, int items)
    {
        await using var service = InSmallHeap(
            SampleTrial.Plan().Replace(list, string.Join(", ", Enumerable.Range(1, items)))
        );
        service.Launch();

        Assert.Equal(2, await service.ExitAsync());
        Assert.Contains(limit, service.Log);
    }

    [Fact]
    public async Task An_analysis_that_needs_over_4_GiB_says_so_in_a_heap_of_512_MB()
    {
        // Four cells of 24,000 distinct outcomes make 1.15 billion differences.
        const int Patients = 96_000;
        await using var service = InSmallHeap(SampleTrial.Plan(schedule: $"at_patients: [{Patients}]"));
        service["MaxFutureDays"] = "5000"; // They enrol an hour apart, for eleven years.
        await service.StartAsync();
        await service.SendAsync(
            Enumerable.Range(0, Patients).Select(i => SampleTrial.Event(i).Replace("\"score\":", $"\"score\":{i + 1}0"))
        );

        var analysis = Assert.Single(await service.As(Role.Statistician).Items("looks")).GetProperty("analyses")[0];
        Assert.Equal("memory_limit", analysis.GetProperty("status").GetString());
        Assert.Contains("fewer decimals", analysis.GetProperty("reason").GetString());
    }

    [Fact]
    public async Task An_operator_can_raise_a_limit()
    {
        await using var service = new TestService(SampleTrial.Plan())
        {
            ["MaxEventBytes"] = $"{2 * MiB}",
            ["MaxEventDepth"] = "17",
        };
        await service.StartAsync();
        await service.SendAsync([SampleTrial.Event(0).PadRight(2 * MiB), Nested(17)]);

        Assert.Equal(2, service.Store.Folds.Accrual(service.Trial)!.Enrolled);
    }

    [Fact]
    public async Task A_sender_that_writes_its_whole_body_first_can_still_read_a_refusal()
    {
        await using var service = new TestService(SampleTrial.Plan()) { ["MaxRequestBytes"] = $"{MiB}" };
        await service.StartAsync();
        foreach (var (token, status) in new[] { (service.Token(Role.Ingest), 413), ("tm_wrong", 401) })
        {
            using var sender = new System.Net.Sockets.TcpClient(service.Url.Host, service.Url.Port);
            await sender
                .GetStream()
                .WriteAsync(
                    Encoding.ASCII.GetBytes(
                        $"POST /api/trials/{SampleTrial.Name}/events HTTP/1.1\r\nHost: localhost\r\n"
                            + $"Authorization: Bearer {token}\r\nContent-Length: {16 * MiB}\r\n\r\n"
                    )
                );
            await sender.GetStream().WriteAsync(new byte[16 * MiB]);
            using var answer = new StreamReader(sender.GetStream());
            Assert.StartsWith($"HTTP/1.1 {status}", await answer.ReadLineAsync());
        }
    }

    private static ServiceProcess InSmallHeap(string plan) =>
        new(plan) { Environment = { ["DOTNET_GCHeapHardLimit"] = "0x20000000" } };

    private static string Nested(int depth) =>
        $"{SampleTrial.Event(1)[..^1]},\"note\":{new string('[', depth - 1)}{new string(']', depth - 1)}}}";

    private static void Refused(int status, string limit, Reply reply)
    {
        Assert.Equal(status, (int)reply.Status);
        Assert.Contains(limit, reply.Json.GetProperty("detail").GetString());
    }

    private sealed class Repeated(byte[] block, int times, bool declaresLength) : HttpContent
    {
        protected override async Task SerializeToStreamAsync(Stream stream, TransportContext? context)
        {
            for (var sent = 0; sent < times; sent++)
                await stream.WriteAsync(block);
        }

        protected override bool TryComputeLength(out long length)
        {
            length = (long)block.Length * times;
            return declaresLength;
        }
    }
}
