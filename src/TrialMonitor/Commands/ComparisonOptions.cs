using System.CommandLine;
using TrialMonitor.Tables;

namespace TrialMonitor.Commands;

/// <summary>The options by which <c>test</c> says what a plan would say.</summary>
internal sealed class ComparisonOptions
{
    private readonly Option<string> arm = Required("--arm", "COL", "The column of arms");
    private readonly Option<string> treatment = Required("--treatment", "V", "The treated arm");
    private readonly Option<string> control = Required("--control", "V", "The control arm");
    private readonly Option<string> subgroup = Required(
        "--subgroup",
        "COL",
        "The baseline factor whose strata are compared"
    );
    private readonly Option<string> outcome = Required(
        "--outcome",
        "COL",
        "The column of outcomes, or of times to event"
    );
    private readonly Option<string> cuts = new("--cuts")
    {
        HelpName = "20,24,28",
        Description = "Divides a numeric subgroup; each cut ends a stratum",
    };
    private readonly Option<string[]> within = new("--within")
    {
        HelpName = "COL",
        Description = "Compares only patients who share this column's value, such as a site. Repeats",
    };
    private readonly Option<string[]> where = new("--where")
    {
        HelpName = "COL=V",
        Description = "Uses only the rows with this value. Repeats; two values for one column keep both",
    };
    private readonly EndpointOptions endpointOptions;
    private readonly CodeOptions codes;

    public ComparisonOptions(Command command)
    {
        foreach (var option in (Option[])[arm, treatment, control, subgroup, outcome, cuts, within, where])
            command.Add(option);
        endpointOptions = new EndpointOptions(command);
        codes = new CodeOptions(command, "outcome or subgroup");
    }

    public TableComparison Read(ParseResult parsed)
    {
        if (Labels.Same(Text(treatment), Text(control)))
            throw Unusable(treatment, "it is the same arm as the control");
        var blocks = parsed.GetValue(within) ?? [];
        if (blocks.Contains(Text(arm), Labels.Comparer))
            throw Unusable(within, "within one arm there is nobody to compare with");

        var sharedCodes = codes.BareCodes(parsed);
        var endpoint = endpointOptions.Read(parsed, Text(outcome)) with { Missing = sharedCodes };
        var mapping = codes.Mapping(parsed) with
        {
            Arm = Text(arm),
            Where = [.. (parsed.GetValue(where) ?? []).Select(text => CodeOptions.ColumnValue(where, text))],
        };
        return new TableComparison(mapping, Text(treatment), Text(control), endpoint, Text(subgroup))
        {
            Cuts = parsed.GetValue(cuts) is { } list ? Cuts(list) : [],
            Within = blocks,
            SharedCodes = sharedCodes,
        };

        string Text(Option<string> option)
        {
            var text = parsed.GetRequiredValue(option).Trim();
            return text != "" ? text : throw Unusable(option, "it is blank");
        }
    }

    private List<decimal> Cuts(string list)
    {
        var numbers = new List<decimal>();
        foreach (var item in list.Split(','))
        {
            if (EndpointOptions.Number(item) is not { } number || (numbers.Count > 0 && number <= numbers[^1]))
                throw Unusable(cuts, "expected numbers that increase, with decimal points, such as 18.5,25,30");
            numbers.Add(number);
        }

        return numbers;
    }

    private static Option<string> Required(string name, string helpName, string description) =>
        new(name)
        {
            Required = true,
            HelpName = helpName,
            Description = description,
        };

    private static UnusableInputException Unusable(Option option, string cause) => new($"{option.Name}: {cause}");
}
