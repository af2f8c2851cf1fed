using System.Text;
using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;

namespace TrialMonitor.Tests;

/// <summary>A trial told as a story: each call journals an input, and the findings gather here.</summary>
internal sealed class Timeline
{
    private readonly Random random;
    private readonly JournalFold fold;
    private int events;

    public Timeline(string? plan, int seed = 1, RulesVersion rules = Rules.Current)
    {
        random = new Random(seed);
        fold = new JournalFold(Findings.Add);
        if (rules > RulesVersion.First)
            Upgrade();
        if (plan is not null)
            Amend(plan);
    }

    public DateTimeOffset Now { get; set; } = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
    public List<JournalEntry> Journal { get; } = [];
    public List<Finding> Findings { get; } = [];
    public List<(string Id, string Arm, string Site, double Y)> Patients { get; } = [];

    public TrialFold Trial => fold.Trial!;
    public DateTimeOffset? NextCron => fold.NextCron;
    public List<Look> Looks => [.. Findings.OfType<Look>()];
    public List<Alert> Alerts => [.. Findings.OfType<Alert>()];
    public List<Notice> Notices => [.. Findings.OfType<Notice>()];
    public WatchState State => Trial.WatchState();
    public List<NoticeCause> BlindSpots => [.. State.BlindSpots.Select(spot => spot.Cause)];
    public string LastReason => Findings.OfType<Rejection>().Last().Reason;
    public Analysis Analysis => Trial.Summary().Analyses[0];

    /// <summary>The first threshold's checks of the first analysis.</summary>
    public List<ThresholdCheck> Checks => [.. Looks.SelectMany(look => look.Analyses[0].Thresholds!.Take(1))];

    /// <summary>A plan of one analysis: y by site, drug against placebo.</summary>
    public static string Plan(
        string schedule = "min_per_cell: 2",
        string threshold = "name: alert",
        int planned = 400,
        string sites = "A, B",
        string more = ""
    ) =>
        $$"""
            trial: T
            planned_patients: {{planned}}
            control: placebo
            treatments: [drug]
            endpoints: [{ name: y, decimals: 3 }]
            subgroups: [{ name: site, levels: [{{sites}}] }]
            schedule: { {{schedule}} }
            thresholds: [{ {{threshold}} }]
            {{more}}
            """;

    public List<Notice> NoticesOf(NoticeCause cause) => Notices.FindAll(notice => notice.Cause == cause);

    public void Upgrade() => Append(JournalInput.Of(Rules.Current, "test"));

    public void Void(VoidRequest request) => Append(JournalInput.Of(request, "test"));

    /// <summary>Makes the next events one request.</summary>
    public void Batch(int count) => Append(JournalInput.Of(new EventBatch(count), "test"));

    public AmendmentPreview Preview(string plan) => AmendmentPreview.Of(Journal, PlanReader.Read(plan, "plan.yaml"));

    /// <summary>
    /// Folds the journal again, adopting its first looks as a restart does, and expects no difference.
    /// </summary>
    public void AssertRestartAgrees(int looksRecorded = int.MaxValue)
    {
        var recorded = Looks.Take(looksRecorded).Select(look => JsonFormat.Read<Look>(JsonFormat.Write(look))).ToList();
        var again = new List<Finding>();
        var restarted = new JournalFold(
            again.Add,
            new FoldOptions
            {
                RecordedLook = (endpoint, number) =>
                    recorded.Find(look => look.Endpoint == endpoint && look.Number == number),
            }
        );
        Journal.ForEach(entry => restarted.Apply(entry));

        Assert.Equal(Findings.Select(JsonFormat.Write), again.Select(JsonFormat.Write));
        Assert.Equal(JsonFormat.Write(State), JsonFormat.Write(restarted.Trial!.WatchState()));
    }

    public void Amend(string plan) => Append(JournalInput.Of(PlanReader.Read(plan, "plan.yaml"), "test"));

    public Look Look(Trigger trigger = Trigger.Request, DateTimeOffset? due = null)
    {
        Append(JournalInput.Of(new LookRequest(trigger, due), "test"));
        return Looks[^1];
    }

    public Verdict? Append(JournalInput input)
    {
        Journal.Add(JournalEntry.After(Journal.LastOrDefault()?.Head ?? JournalHead.Start("T"), input, Now));
        return fold.Apply(Journal[^1]);
    }

    public Verdict? SendRaw(string text) => Append(JournalInput.Event(Encoding.UTF8.GetBytes(text), "test"));

    /// <param name="fields">The rest of the event's JSON, with single quotes.</param>
    public Verdict? Send(string type, string patient, string fields = "", bool blinded = false)
    {
        var json = JsonNode.Parse($"{{{fields.Replace('\'', '"')}}}")!;
        json["id"] ??= $"e{++events}";
        json["type"] = type;
        json["patient"] = patient;
        var text = json.ToJsonString();
        return blinded ? Append(JournalInput.BlindedEvent(Encoding.UTF8.GetBytes(text), "test")) : SendRaw(text);
    }

    public void Add(string arm, string site, double y)
    {
        y = Math.Round(y, 3);
        Patients.Add(($"p{Patients.Count + 1}", arm, site, y));
        var fields = FormattableString.Invariant(
            $"'arm':'{arm}','baseline':{{'site':'{site}'}},'outcomes':{{'y':{y}}}"
        );
        Assert.NotEqual(Verdict.Rejected, Send("outcome", Patients[^1].Id, fields));
    }

    /// <summary>Adds patients to both arms of each site in turn, with normal outcomes and each site's effect.</summary>
    public void Enrol(int perCell, params (string Site, double Effect)[] sites)
    {
        for (var i = 0; i < perCell; i++)
        {
            foreach (var (site, effect) in sites)
            {
                Add("drug", site, Normal.Sample(random, effect, 1));
                Add("placebo", site, Normal.Sample(random, 0, 1));
            }
        }
    }

    public void Correct(string patient, double y) =>
        Assert.Equal(
            Verdict.Accepted,
            Send("correction", patient, FormattableString.Invariant($"'outcomes':{{'y':{y}}},'reason':'typo'"))
        );

    public void RetractAll() => Patients.ForEach(patient => Retract(patient.Id));

    public void Retract(string patient) =>
        Assert.Equal(Verdict.Accepted, Send("retraction", patient, "'reason':'entered in error'"));
}
