using System.Text.Json;

namespace TrialMonitor.Tests;

/// <summary>A small trial for tests of the service: two regions, two arms, and a look every 40 patients.</summary>
internal static class SampleTrial
{
    public const string Name = "SAMPLE-1";

    public static string Plan(string trial = Name, string schedule = "every_patients: 40", int planned = 200) =>
        $$"""
            trial: {{trial}}
            planned_patients: {{planned}}
            control: placebo
            treatments: [{ name: drug }]
            endpoints: [{ name: score, decimals: 0, better: higher }]
            subgroups: [{ name: region, levels: [north, south] }]
            schedule: { {{schedule}} }

            """;

    /// <summary>Patients 0 onwards, who fill the four cells in turn.</summary>
    /// <param name="heterogeneous">
    /// The drug then works in the south alone, and an alert fires within 200 patients.
    /// </param>
    public static string[] Events(int patients, bool heterogeneous = true, string trial = Name) =>
        [.. Enumerable.Range(0, patients).Select(patient => Event(patient, heterogeneous, trial))];

    public static string Event(int patient, bool heterogeneous = true, string trial = Name)
    {
        var treated = patient % 2 == 1;
        var south = patient % 4 >= 2;
        var score = patient / 4 * 37 % 41 + (heterogeneous && treated && south ? 30 : 0);
        var time = new DateTime(2026, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddHours(patient);
        return JsonSerializer.Serialize(
            new
            {
                id = $"e-{patient}",
                trial,
                type = "outcome",
                patient = $"P-{patient}",
                time,
                arm = treated ? "drug" : "placebo",
                baseline = new { region = south ? "south" : "north" },
                outcomes = new { score },
            }
        );
    }

    public static string Correction(int patient, int score) =>
        JsonSerializer.Serialize(
            new
            {
                id = $"c-{patient}",
                type = "correction",
                patient = $"P-{patient}",
                reason = "unit",
                outcomes = new { score },
            }
        );

    /// <summary>Patients of a dry run. They show no heterogeneity, and their ids begin with T.</summary>
    public static IEnumerable<string> TestData(int patients) =>
        Events(patients, heterogeneous: false).Select(json => json.Replace("\"e-", "\"te-").Replace("\"P-", "\"T-"));

    public static string Retraction(string patient) =>
        JsonSerializer.Serialize(
            new
            {
                id = $"r-{patient}",
                type = "retraction",
                patient,
                reason = "entered in error",
            }
        );
}
