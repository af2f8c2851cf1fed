using System.Text.Json.Nodes;
using Json.Schema;

namespace TrialMonitor.Tests;

/// <summary>The published schemas and the readers agree.</summary>
public class SchemaTests
{
    private static readonly JsonSchema PlanSchema = JsonSchema.FromFile(Repository.File("schemas/plan.schema.json"));
    private static readonly JsonSchema EventSchema = JsonSchema.FromFile(Repository.File("schemas/event.schema.json"));

    [Fact]
    public void A_plan_with_every_key_meets_the_schema_and_uses_every_key_in_it()
    {
        var plan = ToJson(YamlTree.Parse(PlanReaderTests.Full, "plan.yaml"));
        var schema = JsonNode.Parse(File.ReadAllText(Repository.File("schemas/plan.schema.json")))!;
        var keys = schema["$defs"]!
            .AsObject()
            .Select(definition => definition.Value)
            .Append(schema)
            .SelectMany(part => part!["properties"]?.AsObject().Select(property => property.Key) ?? []);

        Assert.NotNull(PlanReader.Read(PlanReaderTests.Full, "plan.yaml"));
        Assert.True(PlanSchema.Evaluate(plan).IsValid);
        Assert.All(keys, key => Assert.Contains($"\"{key}\":", plan!.ToJsonString()));
    }

    [Theory]
    [InlineData("decimals: 1", "decimal: 1")]
    [InlineData("cuts: [50, 65],", "")]
    [InlineData("rule: anytime", "rule: always")]
    public void The_schema_refuses_a_wrong_plan(string text, string replacement) =>
        Assert.False(
            PlanSchema.Evaluate(ToJson(YamlTree.Parse(PlanReaderTests.Full.Replace(text, replacement), "p"))).IsValid
        );

    [Theory]
    [InlineData("enrolled", "'arm':'drug','baseline':{'site':'A','age':null}")]
    [InlineData("enrolled", "'baseline':{'site':'A'}")]
    [InlineData("outcome", "'outcomes':{'y':1}")]
    [InlineData("outcome", "'outcomes':{'y':[1]}")]
    [InlineData("outcome", "")]
    [InlineData("correction", "'arm':null,'reason':'r'")]
    [InlineData("correction", "'reason':'r'")]
    [InlineData("withdrawal", "")]
    [InlineData("retraction", "")]
    [InlineData("unknown", "")]
    public void The_schema_and_the_fold_agree_on_an_events_shape(string type, string fields)
    {
        var trial = new Timeline(Timeline.Plan());
        var accepted = trial.Send(type, "p", fields) == Verdict.Accepted;

        Assert.Equal(accepted, EventSchema.Evaluate(JsonNode.Parse(trial.Journal[^1].Body.Span)).IsValid);
    }

    private static JsonNode? ToJson(PlanNode node) =>
        node.IsText
            ? decimal.TryParse(node.Text(), out _)
                ? JsonValue.Create(node.Number())
                : JsonValue.Create(node.Text())
            : node.IsList
                ? new JsonArray([.. node.List(ToJson)])
                : new JsonObject(node.Entries().Select(entry => KeyValuePair.Create(entry.Key, ToJson(entry.Value))));
}
