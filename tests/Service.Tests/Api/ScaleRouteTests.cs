using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace TrialMonitor.Tests;

/// <summary>One plan that mixes every scale, with the weighted statistic and periods, through the service.</summary>
public class ScaleRouteTests
{
    private const int Patients = 240;

    private const string Plan = $$"""
        trial: {{SampleTrial.Name}}
        planned_patients: 240
        statistic: weighted
        compare_within: { periods: { start: 2025-01-01, every_days: 120 } }
        control: placebo
        treatments: [{ name: drug }]
        endpoints:
          - { name: score, decimals: 0 }
          - { name: grade, scale: odds }
          - { name: response, scale: risk }
          - { name: survival, scale: hazard, planned_events: 160 }
        subgroups: [{ name: region, levels: [north, south] }]
        schedule: { every_patients: 120, every_events: 80 }

        """;

    [Fact]
    public async Task Every_scale_alerts_across_a_restart_verifies_and_fits_the_OpenAPI_document()
    {
        await using var service = new TestService(Plan);
        await service.StartAsync();
        var events = Events(heterogeneous: true).ToList();
        await service.SendAsync(events[..(events.Count * 2 / 3)]);
        await service.RestartAsync();
        await service.SendAsync(events);
        (await service.As(Role.Statistician).Post("close")).Succeeded();
        await service.CaughtUpAsync();

        Assert.Empty(await service.As(Role.Statistician).Items("rejections"));
        Assert.Equal(
            ["grade", "response", "score", "survival"],
            (await service.AlertsAsync()).Select(alert => alert.Endpoint).Order()
        );
        var looks = (await service.As(Role.Dsmb).Items("looks")).ToLookup(look =>
            look.GetProperty("endpoint").GetString()
        );
        Assert.True(looks["score"].Last().GetProperty("analyses")[0].TryGetProperty("p_weighted", out _));
        Assert.Equal([80, 160, 160], looks["survival"].Select(look => look.GetProperty("events").GetInt32()));
        await service.AssertEqualsReplayAsync();

        var document = JsonNode.Parse((await service.WithToken(null).Get("/openapi/v1.json")).Text)!;
        foreach (var route in new[] { "looks", "alerts", "notices", "watch", "accrual" })
        {
            var answer = (await service.As(Role.Statistician).Get(route)).Succeeded().Text;
            var described = document["paths"]![$"/api/trials/{{trial}}/{route}"]!["get"]!["responses"]!["200"]!;
            var faults = Faults(document, described, answer);
            Assert.True(faults.Count == 0, $"{route}: {string.Join('\n', faults)}");
        }

        var body = document["paths"]!["/api/trials/{trial}/events"]!["post"]!["requestBody"]!;
        Assert.All(events[..3], one => Assert.Empty(Faults(document, body, one)));
        Assert.NotEmpty(Faults(document, body, """{"id":"e","type":"outcome","patient":"P"}"""));
    }

    [Fact]
    public async Task Open_routes_are_the_same_whoever_has_the_events()
    {
        var seen = await OpenViewsAsync(Events(heterogeneous: true));
        var withoutAnyEvent = Events(heterogeneous: false)
            .Select(json =>
                json.Replace("\"event\":true", "\"event\":false").Replace("\"response\":1", "\"response\":0")
            );

        Assert.Equal(seen, await OpenViewsAsync(withoutAnyEvent));
        Assert.DoesNotMatch("placebo|drug|north|south", string.Concat(seen));
    }

    private static async Task<List<string>> OpenViewsAsync(IEnumerable<string> events)
    {
        await using var service = new TestService(Plan) { ["ReceiptSeconds"] = "60" };
        await service.StartAsync();
        var receipt = await service.As(Role.Ingest).PostEvents(events);
        var sponsor = service.As(Role.Sponsor);
        var metrics = (await sponsor.Get("/metrics"))
            .Text.Split('\n')
            .Where(line => line.StartsWith("trialmonitor_", StringComparison.Ordinal) && !line.Contains("timestamp"));
        return [receipt.Text, (await sponsor.Get("accrual")).Text, .. metrics];
    }

    /// <summary>Each patient is enrolled, has outcomes with a short follow-up, and then has a longer one.</summary>
    private static IEnumerable<string> Events(bool heterogeneous)
    {
        for (var number = 0; number < Patients; number++)
        {
            var patient = $"P-{number}";
            var time = new DateTime(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddDays(number);
            var arm = number % 2 == 1 ? "drug" : "placebo";
            var baseline = new { region = number % 4 >= 2 ? "south" : "north" };
            var isHarmed = heterogeneous && number % 4 == 3;
            var noise = number / 4 * 37 % 41;
            var outcomes = new
            {
                score = noise + (isHarmed ? 30 : 0),
                grade = noise % 4 + (isHarmed ? 2 : 0),
                response = noise < (isHarmed ? 39 : 12) ? 1 : 0,
                survival = new { time = 1, @event = false },
            };
            var survival = new { time = 2 + noise * (isHarmed ? 1 : 8), @event = number / 4 % 3 != 0 };
            yield return JsonSerializer.Serialize(
                new
                {
                    id = $"e-{number}",
                    type = "enrolled",
                    patient,
                    time,
                    arm,
                    baseline,
                }
            );
            yield return JsonSerializer.Serialize(
                new
                {
                    id = $"o-{number}",
                    type = "outcome",
                    patient,
                    outcomes,
                }
            );
            yield return JsonSerializer.Serialize(
                new
                {
                    id = $"f-{number}",
                    type = "outcome",
                    patient,
                    outcomes = new { survival },
                }
            );
        }
    }

    /// <returns>Where the JSON departs from the document's schema, or has a field that the schema lacks.</returns>
    private static List<string> Faults(JsonNode document, JsonNode message, string json)
    {
        var schemas = document["components"]!["schemas"]!.DeepClone();
        foreach (var (name, schema) in schemas.AsObject())
        {
            if (name != "Event" && schema!["properties"] is not null)
                schema["additionalProperties"] = false;
        }

        var root = message["content"]!["application/json"]!["schema"]!.DeepClone();
        root["$defs"] = schemas;
        var results = JsonSchema
            .FromText(root.ToJsonString().Replace("#/components/schemas/", "#/$defs/"))
            .Evaluate(JsonNode.Parse(json), new EvaluationOptions { OutputFormat = OutputFormat.List });
        if (results.IsValid)
            return [];
        return
        [
            "invalid",
            .. results
                .Details.Where(detail =>
                    detail.HasErrors && !$"{detail.EvaluationPath}".EndsWith("oneOf/0", StringComparison.Ordinal)
                )
                .Select(detail => $"{detail.InstanceLocation}: {detail.Errors!.First()}"),
        ];
    }
}
