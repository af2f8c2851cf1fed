using System.Text;

namespace TrialMonitor.Tests;

public class EventEnvelopeTests
{
    private const string Prefix = "\0\0\0\0{";
    private const string Bare = """
        {"id":"e1","trial":"A","type":"outcome","patient":"Pé1","time":"2026-03-09T09:30:00Z","outcomes":{"y":1.50}}
        """;

    public static TheoryData<string> Wrapped =>
        [
            Prefix + Bare,
            Connect("null", Bare),
            Connect("""{"type":"string"}""", Quoted(Bare)),
            Change(Bare),
            Change(Quoted(Bare)),
            Connect("""{"type":"struct"}""", Change(Bare)),
            Prefix + Change(Bare),
        ];

    [Theory, MemberData(nameof(Wrapped), DisableDiscoveryEnumeration = true)]
    public void An_event_comes_out_of_each_envelope_as_it_went_in(string message) => Assert.Equal(Bare, Json(message));

    /// <summary>The counts are 2026-03-09T09:30:00Z by <c>date +%s</c>.</summary>
    [Theory]
    [InlineData("io.debezium.time.MicroTimestamp", "1773048600000000")]
    [InlineData("io.debezium.time.NanoTimestamp", "1773048600000000000")]
    [InlineData("org.apache.kafka.connect.data.Timestamp", "1773048600000")]
    public void A_row_of_a_table_becomes_an_event(string timeType, string count)
    {
        var schema = $$"""{"fields":[{"field":"after","fields":[{"field":"time","name":"{{timeType}}"}]}]}""";
        var row = $$"""
            {"id":"e1","trial":"A","type":"outcome","patient":"Pé1","time":{{count}},"arm":null,"baseline":null,
             "outcomes":"{\"y\": 1.50}"}
            """;

        Assert.Equal(Bare, Json(Connect(schema, Change(row))));
    }

    [Fact]
    public void A_correction_removes_a_value_only_where_null_can_mean_nothing_else()
    {
        const string Row = """{"trial":"A","type":"correction","arm":null,"outcomes":{"y":2,"z":null}}""";
        static string With(string type) => Connect($$"""{"fields":[{"field":"outcomes","type":"{{type}}"}]}""", Row);

        Assert.Equal("""{"trial":"A","type":"correction","outcomes":{"y":2,"z":null}}""", Json(With("map")));
        Assert.Contains("unchanged or removed", Open(With("struct"))!.Problem);
        Assert.Equal("A", Open(With("struct"))!.Trial);
    }

    [Fact]
    public void A_deleted_row_is_refused_by_its_trial()
    {
        var contents = Open($$"""{"before":{{Bare}},"after":null,"op":"d"}""")!;

        Assert.Contains("send a retraction", contents.Problem);
        Assert.Equal("A", contents.Trial);
    }

    [Theory]
    [InlineData("00000000070465310241", "Avro or Protobuf")]
    [InlineData("0000000007000A026531", "Avro or Protobuf")]
    [InlineData("4F626A0104", "is Avro,")]
    [InlineData("C3010102030405060708", "is Avro,")]
    public void A_binary_format_is_named(string hex, string name) =>
        Assert.Contains(name, EventEnvelope.Open(Convert.FromHexString(hex), Limits.Default)!.Problem);

    [Theory]
    [InlineData("")]
    [InlineData("[1]")]
    [InlineData("""{"payload":{}}""")]
    [InlineData("""{"patient":"P1","after":"surgery"}""")]
    [InlineData("""{"schema":null,"payload":""")]
    public void Anything_else_is_no_envelope(string message) => Assert.Null(Open(message));

    [Fact]
    public void No_damage_to_an_envelope_makes_it_throw()
    {
        var random = new Random(14);
        var schema = """{"fields":[{"field":"after","fields":[{"field":"time","name":"io.debezium.time.Date"}]}]}""";
        var row = """{"type":"correction","time":9223372036854775807,"baseline":"{\"a\":\"\\ud800\"}","x":"\ud800"}""";
        var whole = Encoding.UTF8.GetBytes(Prefix + Connect(schema, Change(row)));
        for (var trial = 0; trial < 2000; trial++)
        {
            var damaged = whole.ToArray();
            damaged[random.Next(damaged.Length)] = whole[random.Next(whole.Length)];

            Assert.Null(Record.Exception(() => EventEnvelope.Open(damaged, Limits.Default)));
        }
    }

    private static string Connect(string schema, string payload) => $$"""{"schema":{{schema}},"payload":{{payload}}}""";

    private static string Change(string after) =>
        $$"""{"before":null,"after":{{after}},"source":{"table":"events"},"op":"c","ts_ms":1}""";

    private static string Quoted(string text) => System.Text.Json.JsonSerializer.Serialize(text);

    private static EnvelopeContents? Open(string message) =>
        EventEnvelope.Open(Encoding.UTF8.GetBytes(message), Limits.Default);

    private static string Json(string message) => Encoding.UTF8.GetString(Open(message)!.Json);
}
