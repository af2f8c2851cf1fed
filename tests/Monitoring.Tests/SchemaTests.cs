using System.Text.Json.Nodes;
using Json.Schema;

namespace TrialMonitor.Tests;

/// <summary>The published schemas and the readers agree.</summary>
public class SchemaTests
{
    private static readonly JsonSchema PlanSchema = JsonSchema.FromFile(Repository.File("schemas/plan.schema.json"));
    private static readonly JsonSchema EventSchema = JsonSchema.FromFile(Repository.File("schemas/event.schema.json"));

    [Fact]
    public void Plans_with_every_key_meet_the_schema_and_use_every_key_in_it()
    {
        string[] texts = [PlanReaderTests.Full, PlanKeyTests.Full, PlanKeyTests.WithStarts];
        var plans = new JsonArray([.. texts.Select(text => ToJson(YamlTree.Parse(text, "plan.yaml")))]);
        var schema = JsonNode.Parse(File.ReadAllText(Repository.File("schemas/plan.schema.json")))!;
        var keys = schema["$defs"]!
            .AsObject()
            .Select(definition => definition.Value)
            .Append(schema)
            .SelectMany(part => part!["properties"]?.AsObject().Select(property => property.Key) ?? []);

        Assert.All(texts, text => Assert.NotNull(PlanReader.Read(text, "plan.yaml")));
        Assert.All(plans, plan => Assert.True(PlanSchema.Evaluate(plan).IsValid));
        Assert.All(keys, key => Assert.Contains($"\"{key}\":", plans.ToJsonString()));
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
    [InlineData("restoration", "")]
    [InlineData("outcome", "'outcomes':{'os':{'time':0,'event':false}}")]
    [InlineData("outcome", "'outcomes':{'os':{'time':-1,'event':false}}")]
    [InlineData("outcome", "'outcomes':{'os':{'time':1,'event':1}}")]
    [InlineData("outcome", "'outcomes':{'os':{'event':true}}")]
    [InlineData("enrolled", "'arm':'drug','baseline':{'site':{'time':1,'event':true}}")]
    [InlineData("unknown", "")]
    public void The_schema_and_the_fold_agree_on_an_events_shape(string type, string fields)
    {
        var trial = new Timeline(Timeline.Plan().Replace("3 }", "3 }, { name: os, scale: hazard, planned_events: 9 }"));
        var accepted = trial.Send(type, "p", fields) == Verdict.Accepted;

        Assert.Equal(accepted, EventSchema.Evaluate(JsonNode.Parse(trial.Journal[^1].Body.Span)).IsValid);
    }

    private static JsonNode? ToJson(PlanNode node)
    {
        if (node.IsList)
            return new JsonArray([.. node.List(ToJson)]);
        if (node.HasKeys)
            return new JsonObject(node.Entries().Select(entry => KeyValuePair.Create(entry.Key, ToJson(entry.Value))));
        return decimal.TryParse(node.Text(), out _) ? JsonValue.Create(node.Number()) : JsonValue.Create(node.Text());
    }
}
