using System.CommandLine;
using TrialMonitor.Ingest;
using TrialMonitor.Output;
using TrialMonitor.Reports;

namespace TrialMonitor.Commands;

internal sealed class ReplayCommand : Command
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "An event log, an exported journal or a table; - for standard input",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> planFile = new("--plan")
    {
        Description = "The trial's plan",
        HelpName = "PLAN",
        Required = true,
    };
    private readonly Option<bool> json = new("--json") { Description = "Print JSON Lines" };
    private readonly Option<string> until = new("--until")
    {
        Description = "Leave out what came after this ISO 8601 date or time",
        HelpName = "TIME",
    };
    private readonly Option<bool> final = new("--final")
    {
        Description = "End with the final look, which spends what alpha is left",
    };
    private readonly Option<string> report = new("--report")
    {
        Description = "Also write the board's closed report",
        HelpName = "FILE.html",
    };
    private readonly Option<int?> reportLook = new("--report-look")
    {
        Description = "Report the trial as it stood at this look",
        HelpName = "N",
    };
    private readonly Option<bool> reportOpen = new("--report-open")
    {
        Description = "Write the open report instead: pooled counts only",
    };
    private readonly Option<bool> keepOrder = TableFlags.KeepOrder();
    private readonly LimitOptions limitOptions = new();
    private readonly KafkaOptions kafka;
    private readonly TableFlags table;
    private readonly Terminal terminal;

    private ReplayCommand(Terminal terminal)
        : base("replay", "Feed past events through the code that runs live. Nothing is stored or sent.")
    {
        this.terminal = terminal;
        Add(file);
        foreach (var option in (Option[])[planFile, json, until, final, keepOrder, report, reportLook, reportOpen])
            Add(option);
        kafka = new KafkaOptions(this, withGroup: true);
        table = new TableFlags(this);
        foreach (var option in limitOptions.All)
            Add(option);
        SetAction(Run);
    }

    public static Command Create(Terminal terminal) =>
        new ReplayCommand(terminal).WithExamples(
            "replay examples/events.jsonl --plan examples/plan.yaml --final --report board.html",
            "replay adlb.xpt --plan plan.yaml --until 2026-06-30 --json",
            "replay --kafka localhost:9092 --topic outcomes --plan plan.yaml"
        );

    private int Run(ParseResult parsed)
    {
        var asJson = parsed.GetValue(json);
        var reportPath = parsed.GetValue(report);
        if (reportPath is null && (parsed.GetValue(reportOpen) || parsed.GetValue(reportLook) is not null))
            throw new UnusableInputException("--report-look and --report-open need --report FILE.html");

        var limits = limitOptions.Read(parsed);
        var plan = PlanFile.Load(parsed.GetRequiredValue(planFile), limits);
        var findings = new List<Finding>();
        var replay = new Replay(plan, limits, Until(parsed), parsed.GetValue(final), Found);
        var notes = new List<string>();
        var (result, omissions) = Feed(replay, new ReplaySource(replay, plan, limits, Note), plan, parsed);
        Found(result.Summary);

        if (!asJson)
            TerminalReplay.Write(terminal.Out, findings, result);
        foreach (var omission in omissions)
            Note($"warning: {omission}");
        if (reportPath is not null)
        {
            var options = new ReportOptions
            {
                Open = parsed.GetValue(reportOpen),
                Look = parsed.GetValue(reportLook),
                Notes = notes,
                Watch = result.Watch,
            };
            OutputFile.Write(reportPath, TrialReport.Of(result.Plans, findings, result.Accrual, options));
        }

        return omissions.Count == 0 ? ExitCode.Done : ExitCode.Failed;

        void Note(string note)
        {
            terminal.Note(note);
            notes.Add(note);
        }

        void Found(Finding finding)
        {
            if (asJson)
                terminal.Out.WriteLine(JsonFormat.Write(finding));
            if (!asJson || reportPath is not null)
                findings.Add(finding);
        }
    }

    /// <returns>With the result, what a topic should have held and did not give.</returns>
    private (ReplayResult Result, IReadOnlyList<string> Omissions) Feed(
        Replay replay,
        ReplaySource source,
        Plan plan,
        ParseResult parsed
    )
    {
        var path = parsed.GetValue(file);
        var topic = kafka.Read(parsed);
        using var progress = new ProgressLine(terminal, () => $"Replayed {replay.Read:N0} events");
        if (path is not null && topic is null)
        {
            var options = table.Read(parsed).Over(plan.Table, parsed.GetRequiredValue(planFile));
            return (source.File(path, terminal.In, options with { KeepsOrder = parsed.GetValue(keepOrder) }), []);
        }

        if (path is not null || topic is null)
            throw new UnusableInputException("give either a FILE, or --kafka HOSTS --topic TOPIC");
        var contents = KafkaLog.Read(topic);
        return (source.Topic(contents.Messages), contents.Omissions);
    }

    private DateTimeOffset? Until(ParseResult parsed)
    {
        if (parsed.GetValue(until) is not { } text)
            return null;
        if (Times.Parse(text) is not { Year: < 9999 } time)
            throw new UnusableInputException(
                $"--until: '{text}' is not a date such as 2026-06-30, or a time such as 2026-06-30T12:00:00Z"
            );
        return Times.IsDate(text) ? time.AddDays(1).AddTicks(-1) : time;
    }
}
