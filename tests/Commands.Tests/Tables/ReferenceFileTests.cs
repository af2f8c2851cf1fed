using System.Text.Json;
using TrialMonitor.Tables;

namespace TrialMonitor.Tests.Tables;

/// <summary>Real trials' files, against the values of an independent implementation.</summary>
public sealed class ReferenceFileTests
{
    [Theory]
    [InlineData("cases.json")]
    [InlineData("scale-cases.json")]
    public async Task Every_reference_case_matches(string file)
    {
        var cases = JsonElement
            .Parse(await File.ReadAllTextAsync(Repository.Reference($"reference/{file}")))
            .EnumerateArray()
            .ToList();
        Assert.NotEmpty(cases);
        foreach (var item in cases)
        {
            var arguments = item.GetProperty("args").EnumerateArray().Select(argument => argument.GetString()!);
            var run = await CommandRun.Of([
                "test",
                Repository.Reference(item.GetProperty("file").GetString()!),
                .. arguments,
                "--json",
            ]);
            AssertHolds(
                item.GetProperty("expected"),
                run.Succeeded().JsonLines.Single(),
                item.GetProperty("name").GetString()!
            );
        }
    }

    [Fact]
    public void Both_forms_of_Dataset_JSON_give_the_same_table()
    {
        var whole = Read("cdisc/adcibc.json");
        var lines = Read("cdisc/adcibc.ndjson");

        Assert.Equal(730, whole.Rows.Count);
        Assert.Equal(whole.Columns, lines.Columns);
        Assert.Equal(whole.Rows.SelectMany(row => row.Cells), lines.Rows.SelectMany(row => row.Cells));
    }

    [Fact]
    public async Task ADSL_gives_the_same_factor_as_the_table_itself()
    {
        var table = Read("cdisc/pilot_adqscibc.xpt");
        string[] kept = ["USUBJID", "TRTP", "AVISIT", "ANL01FL", "AVAL"];
        var withoutAge = table
            .Rows.Select(row => kept.Select(name => row[table.IndexOf(name)].Text).ToArray())
            .Prepend(kept)
            .Text()
            .Utf8();
        string[] arguments =
        [
            "--arm",
            "TRTP",
            "--treatment",
            "Xanomeline Low Dose",
            "--control",
            "Placebo",
            "--subgroup",
            "AGE",
            "--cuts",
            "75",
            "--outcome",
            "AVAL",
            "--where",
            "AVISIT=Week 24",
            "--where",
            "ANL01FL=Y",
            "--json",
        ];

        var joined = await CommandRun.WithInput(
            withoutAge,
            ["test", "-", .. arguments, "--baseline-file", Data("cdisc/pilot_adsl.xpt")]
        );

        Assert.Equal(
            (await CommandRun.Of(["test", Data("cdisc/pilot_adqscibc.xpt"), .. arguments])).Out,
            joined.Succeeded().Out
        );
    }

    [Fact]
    public void Redcaps_decimal_commas_stand_beside_decimal_points()
    {
        var table = Read("redcap/decimal-comma.csv");
        IEnumerable<string?> Numbers(string name) =>
            table.Rows.Select(new NumberColumn(new Column(table, table.IndexOf(name)), given: null).Read);

        Assert.Equal(["52.3", "92.3", "123.4", "45.9"], Numbers("weight"));
        Assert.Equal(["22.1", "27.3", "32.5", "17.7"], Numbers("bmi"));
    }

    [Fact]
    public void Redcaps_repeating_rows_take_the_first_rows_baseline()
    {
        var plan = Monitoring.PlanReader.Read(
            """
            { trial: R, planned_patients: 2, control: 0, treatments: [1], endpoints: [{ name: bp_systolic }],
              subgroups: [{ name: age, cuts: [9] }],
              table: { patient: record_id, arm: sex, time: date_bp, where: { redcap_repeat_instance: 1 } } }
            """,
            "plan"
        );
        using var file = InputFile.Open(Data("redcap/repeating-instruments.csv"), Stream.Null);

        var events = TableEvents.Read(file, plan, new TableOptions()).Events;

        Assert.Equal(
            [(7L, "2", "1", "9.6", "114"), (3L, "1", "0", "8.9", "110")],
            events.Select(made =>
                (
                    made.Line,
                    made.Event.Patient,
                    made.Event.Arm!,
                    made.Event.Baseline[0].Value!,
                    made.Event.Outcomes[0].Value!
                )
            )
        );
    }

    [Theory]
    [InlineData("cdisc/pilot_adqscibc.xpt", "arm: TRTP", "control: Placebo", "AVISIT: Week 24", "time: ADT")]
    [InlineData("cdisc/adadas.json", "patient: USUBJID", "column: CHG", "PARAMCD: ACTOT", "ANL01FL: \"Y\"")]
    [InlineData("cdisc/adcibc.ndjson", "column: AVAL", "trial: CDISCPILOT01")]
    [InlineData("redcap/repeating-instruments.csv", "patient: record_id", "redcap_repeat_instance: \"1\"")]
    [InlineData("nsw.csv", "arm: treat", "control: \"0\"", "name: re78")]
    [InlineData("indo_rct.csv", "arm: rx", "control: \"0_placebo\"", "name: outcome", "scale: odds")]
    [InlineData("actg175.csv", "arm: arms", "name: days", "status: cens", "event: [\"1\"]", "planned_events: 521")]
    [InlineData("opt.csv", "arm: Group", "control: C", "name: GA.at.outcome", "name: Clinic")]
    public async Task A_drafted_plan_passes_check_and_replays_its_table(string name, params string[] lines)
    {
        using var folder = new ScratchFolder();
        var draft = (await CommandRun.Of("init", Data(name))).Succeeded().Out;
        var plan = folder.Write("plan.yaml", draft);

        Assert.All(lines, line => Assert.Contains(line, draft));
        (await CommandRun.Of("check", plan)).Succeeded();
        Assert.Equal(
            0,
            (await CommandRun.Of("replay", Data(name), "--plan", plan, "--json"))
                .Succeeded()
                .JsonLines[^1]
                .GetProperty("rejected")
                .GetInt32()
        );
    }

    private static void AssertHolds(JsonElement expected, JsonElement actual, string path)
    {
        switch (expected.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (var field in expected.EnumerateObject())
                    AssertHolds(field.Value, actual.GetProperty(field.Name), $"{path}.{field.Name}");
                break;
            case JsonValueKind.Array:
                Assert.Equal(expected.GetArrayLength(), actual.GetArrayLength());
                foreach (var (index, item) in expected.EnumerateArray().Index())
                    AssertHolds(item, actual[index], $"{path}[{index}]");
                break;
            case JsonValueKind.Number:
                // That one case's reference sums 15 million floating weights, and is itself out by up to 8e-11.
                var ofU = path.StartsWith("ist-weighted-unequal", StringComparison.Ordinal) ? 1e-10 : 1e-12;
                var tolerance = path.EndsWith(".u", StringComparison.Ordinal) ? ofU : 1e-6 * expected.GetDouble();
                Assert.True(
                    Math.Abs(expected.GetDouble() - actual.GetDouble()) <= tolerance,
                    $"{path}: expected {expected}, got {actual}"
                );
                break;
            default:
                Assert.Equal(expected.GetString(), actual.GetString());
                break;
        }
    }

    private static string Data(string name) => Repository.Reference($"data/{name}");

    private static Table Read(string name)
    {
        using var file = InputFile.Open(Data(name), Stream.Null);
        return TableReader.Read(file, sheet: null, wanted: []);
    }
}
