using System.Text.Json;
using TrialMonitor.Ingest.Publishing;
using TrialMonitor.Tables;

namespace TrialMonitor.Tests.Tables;

/// <summary>
/// An order that follows the data must neither raise an alert nor waste alpha, and a stray time must not stop looks.
/// </summary>
public sealed class BacklogTests
{
    private const string PlanText = """
        trial: SMALL
        planned_patients: 600
        control: placebo
        treatments: [drug]
        endpoints: [{ name: y, decimals: 1 }]
        subgroups: [{ name: site, levels: [A, B, C] }]
        schedule: { every_patients: 60 }
        table: { patient: id, arm: arm }

        """;

    /// <summary>The sites differ in their level and share one effect, so every alert is false.</summary>
    private static List<Patient> Patients(int seed)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, 600)
                .Select(i =>
                {
                    var site = random.Next(3);
                    var isTreated = random.Next(2) == 1;
                    var noise = Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6;
                    var y = Math.Round((decimal)(site + (isTreated ? 2 : 0) + noise), 1);
                    return new Patient($"P{i}", isTreated ? "drug" : "placebo", $"{"ABC"[site]}", y);
                }),
        ];
    }

    [Theory]
    [InlineData("table")]
    [InlineData("one date")]
    [InlineData("log")]
    [InlineData("log of one date")]
    [InlineData("log with revisions")]
    public async Task Sorted_by_outcome_it_raises_no_false_alert_and_the_output_says_why(string form)
    {
        var sorted = Patients(seed: 1).OrderBy(patient => patient.Y);

        var run = await Replay(sorted, form);

        Assert.Empty(run.OfKind("alert"));
        Assert.Contains("shuffled order", Assert.Single(run.Notes()));
        Assert.Equal(run.Out, (await Replay(sorted.Reverse(), form)).Out);
        Assert.NotEmpty((await Replay(sorted, form, "--keep-order")).OfKind("alert"));
    }

    [Fact]
    public async Task Sorted_by_site_it_keeps_its_final_level()
    {
        var bySite = Patients(seed: 1).OrderBy(patient => patient.Site);
        var asArrived = FinalLevel(await Replay(Patients(seed: 1), "table"));

        Assert.InRange(FinalLevel(await Replay(bySite, "table")), 0.95 * asArrived, 1);
        Assert.InRange(FinalLevel(await Replay(bySite, "table", "--keep-order")), 0, 0.8 * asArrived);
    }

    [Fact]
    public async Task In_an_order_that_is_kept_the_alpha_withheld_is_shown_apart_from_what_is_spent()
    {
        using var folder = new ScratchFolder();
        var file = Save(Patients(seed: 1).OrderBy(patient => patient.Site), "table");
        Task<CommandRun> Show(string plan) =>
            CommandRun.WithInput(file, "replay", "-", "--plan", folder.Write("plan.yaml", plan), "--keep-order");

        Assert.Matches("is spent, and [0-9.]+ is withheld", (await Show(PlanText)).Out);
        Assert.Contains("0.050 is spent.", (await Show(PlanText + "statistic: weighted")).Out);
    }

    [Theory]
    [InlineData("table")]
    [InlineData("log")]
    public async Task Publishing_it_raises_no_false_alert_either(string form)
    {
        await using var service = new TestService(PlanText) { TrialName = "SMALL" };
        await service.StartAsync();
        var file = Save(Patients(seed: 1).OrderBy(patient => patient.Y), form);

        var run = await new PublishingSite(service).Send(file);

        await service.CaughtUpAsync();
        var journal = (await service.CommandAsync("export", "--trial", "SMALL")).Succeeded().Out;
        var held = await SmallTrial.Replay(journal.Utf8(), PlanText.Utf8());
        Assert.Contains("shuffled order", run.Succeeded().Error);
        Assert.Equal(10, held.OfKind("look").Count);
        Assert.Empty(held.OfKind("alert"));
    }

    [Fact]
    public void New_rows_that_are_sorted_are_shuffled_even_where_the_whole_table_looks_random()
    {
        var patients = Patients(seed: 3).ConvertAll(patient => patient with { Y = patient.Y > 2 ? 1 : 0 });
        var plan = PlanReader.Read(PlanText, "plan");
        using var file = InputFile.Open(
            "-",
            new MemoryStream(Save([.. patients[..540], .. patients[540..].OrderBy(patient => patient.Y)], "table"))
        );
        var table = TableEvents.Read(file, plan, new TableOptions());
        var sent = SentValues.None;
        foreach (var made in table.Events.Take(540))
            sent.Note(made.Event);

        var difference = new TableDifference(table, plan, sent, resend: false, keepsOrder: false);

        Assert.Empty(table.Rows.Notes);
        Assert.Contains("60 patients", Assert.Single(difference.Notes));
        Assert.Equal(2, difference.Events.Take(15).DistinctBy(made => made.Event.Outcomes[0].Value).Count());
    }

    [Fact]
    public void Orders_that_follow_the_data_are_found_and_random_ones_are_left_alone()
    {
        var patients = Patients(seed: 2);
        IEnumerable<Patient>[] orders =
        [
            patients.OrderBy(patient => patient.Arm),
            patients.OrderBy(patient => Math.Abs(patient.Y - 2)),
            patients.OrderBy(patient => patient.Site).ThenBy(patient => patient.Y),
            patients.Chunk(30).SelectMany(week => week.OrderBy(patient => patient.Y)),
            [.. patients[..560], .. patients[560..].OrderByDescending(patient => patient.Y)],
            patients.OrderBy(patient => patient is { Site: "B", Arm: "drug", Y: > 3 }),
        ];

        Assert.All(orders, order => Assert.True(MayFollowData(order)));
        Assert.InRange(Enumerable.Range(0, 100).Count(seed => MayFollowData(Patients(seed))), 0, 2);
    }

    [Fact]
    public async Task A_stray_time_in_a_log_is_named_and_the_looks_go_on()
    {
        var plan = PlanText.Replace("every_patients: 60", "cron: \"0 6 * * MON\"").Utf8();
        var start = new DateTime(2026, 1, 1);
        var lines = Patients(seed: 1)
            .Select((patient, i) => Line(patient, SurvivalTrial.Iso(start.AddDays(i / 6))))
            .ToArray();
        var clean = await SmallTrial.Replay(string.Join('\n', lines).Utf8(), plan);
        lines[80] = lines[80].Replace("2026-", "2062-");

        var run = await SmallTrial.Replay(string.Join('\n', lines).Utf8(), plan);

        Assert.Equal(14, clean.OfKind("look").Count);
        Assert.Equal(Cutoffs(clean), Cutoffs(run));
        Assert.Contains(run.OfKind("notice"), notice => notice.Text("message").Contains("2062-01-14"));
        Assert.Equal(600, run.Result().Number("patients"));

        static IEnumerable<string> Cutoffs(CommandRun replay) =>
            replay.OfKind("look").Select(look => look.Text("cutoff"));
    }

    private static bool MayFollowData(IEnumerable<Patient> patients)
    {
        var parser = new EventParser(Limits.Default);
        var events = patients.Select(patient => parser.Parse(Line(patient).Utf8()).Event!).ToList();
        return OrderCheck.MayFollowData(events, PlanReader.Read(PlanText, "plan"));
    }

    private static double FinalLevel(CommandRun run) =>
        run.OfKind("look")[^1].Items("analyses")[0].Items("thresholds")[0].Number("level");

    private static Task<CommandRun> Replay(IEnumerable<Patient> patients, string form, params string[] more)
    {
        var plan = form == "one date" ? PlanText.Replace("arm: arm", "arm: arm, time: date") : PlanText;
        return SmallTrial.Replay(Save(patients, form), plan.Utf8(), more);
    }

    private static byte[] Save(IEnumerable<Patient> patients, string form)
    {
        if (form == "log")
            return string.Join('\n', patients.Select(patient => Line(patient))).Utf8();
        if (form == "log of one date")
            return string.Join('\n', patients.Select(patient => Line(patient, "2026-01-05"))).Utf8();
        if (form == "log with revisions")
            return string.Join('\n', patients.Select(patient => Line(patient) + Revision(patient))).Utf8();
        var rows = patients.Select(one => new[] { one.Id, one.Arm, one.Site, SmallTrial.Number(one.Y), "2026-01-05" });
        return rows.Prepend(["id", "arm", "site", "y", "date"]).Text().Utf8();
    }

    /// <summary>A further line for one patient in five, which changes no value.</summary>
    private static string Revision(Patient patient)
    {
        var head = $$"""{"id":"r{{patient.Id}}","patient":"{{patient.Id}}",""";
        return patient.Id[^1] switch
        {
            '0' => "\n" + head + "\"type\":\"withdrawal\"}",
            '1' => "\n" + head + $"\"type\":\"correction\",\"reason\":\"Query\",\"arm\":\"{patient.Arm}\"}}",
            _ => "",
        };
    }

    private static string Line(Patient patient, string? time = null) =>
        JsonSerializer.Serialize(
            new
            {
                id = patient.Id,
                type = "outcome",
                patient = patient.Id,
                time,
                arm = patient.Arm,
                baseline = new { site = patient.Site },
                outcomes = new { y = patient.Y },
            }
        );

    private sealed record Patient(string Id, string Arm, string Site, decimal Y);
}
