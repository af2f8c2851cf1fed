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
        Description = $"Holds an ingest or outcomes token [default: the variable {TokenVariable}]",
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
        Description = "Send a table's earlier rows and corrections again too, as after a restore",
    };
    private readonly Option<string> recordFile = new("--record")
    {
        Description = "The record of what was sent [default: in the user's data folder]",
        HelpName = "FILE",
    };
    private readonly Option<bool> keepOrder = TableFlags.KeepOrder();
    private readonly LimitOptions limitOptions = new();
    private readonly KafkaOptions kafka;
    private readonly TableFlags table;
    private readonly Terminal terminal;

    private PublishCommand(Terminal terminal)
        : base("publish", "Send a table or a log to a monitor. Of a table, only what is new is sent.")
    {
        this.terminal = terminal;
        Add(file);
        foreach (var option in (Option[])[planFile, url, tokenFile, reason, dryRun, resend, recordFile, keepOrder])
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
        options = options with { KeepsOrder = parsed.GetValue(keepOrder) };
        using var input = options.Open(parsed.GetRequiredValue(file), terminal.In);
        var kind = InputKinds.Of(input, plan);
        if (kind == InputKind.Table)
        {
            await PublishTableAsync(input, plan, options, parsed, cancellation);
            return;
        }

        if (parsed.GetValue(dryRun) || parsed.GetValue(reason) is not null)
            throw new UnusableInputException(
                $"{input.Name} is a log, which is sent whole; --dry-run and --reason are for tables"
            );
        var destination = Destination(parsed, plan);
        var publisher = new Publisher(plan, destination);
        using (Progress(publisher))
        {
            if (kind == InputKind.Journal)
                await publisher.SendJournalAsync(input, cancellation);
            else
                await publisher.SendLogAsync(input, options.KeepsOrder, terminal.Note, cancellation);
        }

        TerminalPublication.WriteSent(terminal.Out, publisher, destination);
    }

    private async Task PublishTableAsync(
        InputFile input,
        Plan plan,
        TableOptions options,
        ParseResult parsed,
        CancellationToken cancellation
    )
    {
        var why = parsed.GetValue(reason)?.Trim();
        if (why == "")
            throw new UnusableInputException("--reason: it is blank");
        var isDryRun = parsed.GetValue(dryRun);
        if (isDryRun && parsed.GetValue(url) is null && kafka.Read(parsed) is null)
        {
            var path = parsed.GetValue(recordFile);
            if (path is null)
                terminal.Note("With no address and no --record, nothing counts as sent before.");
            var sent = path is null ? SentValues.None : SentRecord.Peek(path);
            TerminalPublication.WriteDryRun(terminal.Out, Compare(sent, parsed.GetValue(resend)));
            return;
        }

        var destination = Destination(parsed, plan);
        using var record = SentRecord.Open(parsed.GetValue(recordFile), plan.Trial, destination.Name);
        var lacksToken = destination is ServiceDestination { HasToken: false };
        var mayBeNewPlace =
            record.Values.Patients.Count > 0 && !lacksToken && record.Fingerprint != destination.Fingerprint;
        if (mayBeNewPlace)
            terminal.Note(
                "The token or the address is new, so earlier rows go again. A monitor that has them ignores them."
            );
        var sendsAgain = mayBeNewPlace || parsed.GetValue(resend);
        var difference = Compare(record.Values, sendsAgain);
        if (isDryRun)
        {
            TerminalPublication.WriteDryRun(terminal.Out, difference);
            return;
        }

        var publisher = new Publisher(plan, destination);
        using (Progress(publisher))
            await publisher.SendTableAsync(difference, record, sendsAgain, why, DateTimeOffset.UtcNow, cancellation);
        TerminalPublication.WriteSent(terminal.Out, publisher, destination);
        terminal.Note($"The record of what was sent is {record.Path}.");

        TableDifference Compare(SentValues sent, bool sendsAgain)
        {
            var events = TableEvents.Read(input, sent.WithSamePatients(plan), options, mayBeBlinded: true);
            foreach (var line in events.Rows.Describe())
                terminal.Note(line);
            var found = new TableDifference(events, plan, sent, sendsAgain, options.KeepsOrder);
            found.Notes.ForEach(terminal.Note);
            TerminalPublication.WriteDifference(terminal.Out, found, willCorrect: why is not null);
            return found;
        }
    }

    private ProgressLine Progress(Publisher publisher) =>
        new(terminal, () => $"Publishing: {publisher.Sent:N0} events acknowledged");

    private IDestination Destination(ParseResult parsed, Plan plan)
    {
        var address = parsed.GetValue(url);
        if (kafka.Read(parsed) is var (hosts, topic, settings))
            return address is null ? new TopicDestination(hosts, topic, settings) : throw NoSingleDestination();
        if (address is null)
            throw NoSingleDestination();

        var service = new ServiceDestination(address, plan.Trial, Token(parsed.GetValue(tokenFile)));
        if (!service.HasToken && !parsed.GetValue(dryRun))
            throw new UnusableInputException(
                $"--url needs an ingest token: set {TokenVariable}, or give --token-file with a file that holds one"
            );
        if (service.IsInTheClear)
            terminal.Note("warning: over http the token and the unblinded data are not encrypted");
        return service;
    }

    private static UnusableInputException NoSingleDestination() =>
        new("give either --url URL, or --kafka HOSTS --topic TOPIC");

    /// <returns>Blank if there is none.</returns>
    private static string Token(string? path)
    {
        using var source = path is null ? null : InputFile.Open(path, Stream.Null);
        return (source?.HeadText ?? Environment.GetEnvironmentVariable(TokenVariable) ?? "").Trim();
    }
}
