using System.CommandLine;
using TrialMonitor.Ingest;
using TrialMonitor.Ingest.Publishing;
using TrialMonitor.Output;
using TrialMonitor.Tables;

namespace TrialMonitor.Commands;

internal sealed class PublishCommand : Command
{
    private const string TokenVariable = "TRIALMONITOR_TOKEN";

    private readonly Argument<string> file = new("FILE")
    {
        Description = "A table, an event log or an exported journal; - for standard input",
    };
    private readonly Option<string> planFile = new("--plan")
    {
        Description = "The trial's plan",
        HelpName = "PLAN",
        Required = true,
    };
    private readonly Option<string> url = new("--url") { Description = "The monitor's address", HelpName = "URL" };
    private readonly Option<string> tokenFile = new("--token-file")
    {
        Description = $"Holds an ingest token [default: the variable {TokenVariable}]",
        HelpName = "FILE",
    };
    private readonly Option<string> reason = new("--reason")
    {
        Description = "Sends a table's changed values as corrections, with this reason",
        HelpName = "TEXT",
    };
    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "List what is new or changed in a table, and send nothing",
    };
    private readonly Option<bool> resend = new("--resend")
    {
        Description = "Send a table's earlier rows again too, as to an emptied topic",
    };
    private readonly Option<string> recordFile = new("--record")
    {
        Description = "The record of what was sent [default: in the user's data folder]",
        HelpName = "FILE",
    };
    private readonly LimitOptions limitOptions = new();
    private readonly KafkaOptions kafka;
    private readonly TableFlags table;
    private readonly Terminal terminal;

    private PublishCommand(Terminal terminal)
        : base("publish", "Send a table or a log to a monitor. Of a table, only what is new is sent.")
    {
        this.terminal = terminal;
        Add(file);
        foreach (var option in (Option[])[planFile, url, tokenFile, reason, dryRun, resend, recordFile])
            Add(option);
        kafka = new KafkaOptions(this);
        table = new TableFlags(this);
        foreach (var option in limitOptions.OfPlan)
            Add(option);
        SetAction(RunAsync);
    }

    public static Command Create(Terminal terminal) =>
        new PublishCommand(terminal).WithExamples(
            "publish export.xlsx --plan plan.yaml --url https://monitor.example.org --token-file ingest.token",
            "publish export.xlsx --plan plan.yaml --url https://monitor.example.org --reason \"Data queries of "
                + "week 12\"",
            "publish examples/events.jsonl --plan examples/plan.yaml --kafka localhost:9092 --topic outcomes"
        );

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var plan = PlanFile.Load(parsed.GetRequiredValue(planFile), limitOptions.Read(parsed));
        var options = table.Read(parsed).Over(plan.Table, parsed.GetRequiredValue(planFile));
        using var input = options.Open(parsed.GetRequiredValue(file), terminal.In);
        var destination = Destination(parsed, plan);
        var publisher = new Publisher(plan, destination);
        var kind = InputKinds.Of(input, plan);
        if (kind == InputKind.Table)
        {
            await PublishAsync(
                TableEvents.Read(input, plan, options),
                plan,
                publisher,
                destination,
                parsed,
                cancellation
            );
            return;
        }

        if (parsed.GetValue(dryRun) || parsed.GetValue(reason) is not null)
            throw new UnusableInputException(
                $"{input.Name} is a log, which is sent whole; --dry-run and --reason are for tables"
            );
        using (Progress(publisher))
            await publisher.SendLogAsync(input, kind == InputKind.Journal, cancellation);
        TerminalPublication.WriteSent(terminal.Out, publisher, destination);
    }

    private async Task PublishAsync(
        TableEvents events,
        Plan plan,
        Publisher publisher,
        IDestination destination,
        ParseResult parsed,
        CancellationToken cancellation
    )
    {
        var why = parsed.GetValue(reason)?.Trim();
        if (why == "")
            throw new UnusableInputException("--reason: it is blank");
        foreach (var line in events.Rows.Describe())
            terminal.Error.WriteLine(TextTable.Printable(line));

        using var record = SentRecord.Open(parsed.GetValue(recordFile), plan.Trial, destination.Name);
        var mayBeNewPlace = record.Patients.Count > 0 && record.Fingerprint != destination.Fingerprint;
        if (mayBeNewPlace)
            terminal.Error.WriteLine(
                "The token or the address is new, so earlier rows go again. A monitor that has them ignores them."
            );
        var difference = new TableDifference(events, plan, record, resend: mayBeNewPlace || parsed.GetValue(resend));
        TerminalPublication.WriteDifference(terminal.Out, difference, willCorrect: why is not null);
        if (parsed.GetValue(dryRun))
        {
            terminal.Out.WriteLine($"A dry run: {Phrases.Count(difference.Events.Count, "new event")} would be sent.");
            return;
        }

        using (Progress(publisher))
            await publisher.SendTableAsync(difference, record, why, DateTimeOffset.UtcNow, cancellation);
        TerminalPublication.WriteSent(terminal.Out, publisher, destination);
        terminal.Error.WriteLine(TextTable.Printable($"The record of what was sent is {record.Path}."));
    }

    private ProgressLine Progress(Publisher publisher) =>
        new(terminal, () => $"Publishing: {publisher.Sent:N0} events acknowledged");

    private IDestination Destination(ParseResult parsed, Plan plan)
    {
        switch (parsed.GetValue(url), kafka.Read(parsed))
        {
            case (null, var (hosts, topic, settings)):
                return new TopicDestination(hosts, topic, settings);
            case ({ } address, null):
                var service = new ServiceDestination(address, plan.Trial, Token(parsed.GetValue(tokenFile)));
                if (service.IsInTheClear)
                    terminal.Error.WriteLine("warning: over http the token and the unblinded data are not encrypted");
                return service;
            default:
                throw new UnusableInputException("give either --url URL, or --kafka HOSTS --topic TOPIC");
        }
    }

    private static string Token(string? path)
    {
        using var source = path is null ? null : InputFile.Open(path, Stream.Null);
        return (source?.HeadText ?? Environment.GetEnvironmentVariable(TokenVariable))?.Trim() is { Length: > 0 } token
            ? token
            : throw new UnusableInputException(
                $"--url needs an ingest token: set {TokenVariable}, or give --token-file with a file that holds one"
            );
    }
}
