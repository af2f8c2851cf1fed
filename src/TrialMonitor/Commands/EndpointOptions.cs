using System.CommandLine;
using System.Globalization;
using IncrementalStats;
using TrialMonitor.Tables;

namespace TrialMonitor.Commands;

/// <summary>The options by which <c>test</c> says what a plan's endpoint would say.</summary>
internal sealed class EndpointOptions
{
    private readonly Option<Scale?> scale = new("--scale")
    {
        HelpName = "additive|ratio|odds|risk|hazard",
        Description =
            "What an effect is: a difference, or a ratio of values, odds, risks or hazards [default: additive]",
    };
    private readonly Option<string> status = new("--status")
    {
        HelpName = "COL",
        Description = "For --scale hazard: the column that says whether each time ended in an event",
    };
    private readonly Option<string[]> events = new("--event")
    {
        HelpName = "V",
        Description = "A status that means that the event happened. Repeats",
    };
    private readonly Option<string[]> censored = new("--censored")
    {
        HelpName = "V",
        Description = "A status that means censored, where several do. Repeats",
    };
    private readonly Option<int?> decimals = new("--decimals")
    {
        HelpName = "N",
        Description = "Outcomes are rounded to this many decimals [default: 9]",
    };
    private readonly Option<string[]> values = new("--values")
    {
        HelpName = "LIST",
        Description = "Text outcomes in order (mild,severe), or with numbers (ND=0)",
    };

    public EndpointOptions(Command command)
    {
        foreach (var option in (Option[])[scale, status, events, censored, decimals, values])
            command.Add(option);
    }

    public Endpoint Read(ParseResult parsed, string column)
    {
        var endpoint = new Endpoint(column)
        {
            Scale = parsed.GetValue(scale) ?? Scale.Additive,
            Decimals = parsed.GetValue(decimals) ?? Endpoint.DefaultDecimals,
            Values = Values(parsed.GetValue(values) ?? []),
            Status = parsed.GetValue(status),
            Event = parsed.GetValue(events) ?? [],
            Censored = parsed.GetValue(censored) ?? [],
        };
        if (endpoint.Scale is < Scale.Additive or > Scale.Hazard)
            throw Unusable(scale, "expected additive, ratio, odds, risk or hazard");
        if (endpoint.Decimals is < 0 or > 18)
            throw Unusable(decimals, "expected 0 to 18");
        CheckStatus(endpoint);
        return endpoint;
    }

    /// <summary>A number with a decimal point, and either minus sign.</summary>
    public static decimal? Number(string text) =>
        decimal.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private void CheckStatus(Endpoint endpoint)
    {
        if (!endpoint.IsTimeToEvent)
        {
            if (endpoint.Status is not null || endpoint.Event.Count + endpoint.Censored.Count > 0)
                throw Unusable(scale, "--status, --event and --censored need --scale hazard");
            return;
        }

        if (string.IsNullOrWhiteSpace(endpoint.Status))
            throw Unusable(status, "--scale hazard needs the column that says whether each time ended in an event");
        if (endpoint.Event.Count == 0)
            throw Unusable(events, "give the status that means that the event happened; in ADaM's CNSR that is 0");
        if (endpoint.Event.Intersect(endpoint.Censored, Labels.Comparer).FirstOrDefault() is { } both)
            throw Unusable(censored, $"{Phrases.Quote(both)} is an event too");
        if (endpoint.Values.Count > 0)
            throw Unusable(values, "a time to event is a number, so it takes no listed values");
    }

    private IReadOnlyList<(string, decimal)> Values(string[] lists)
    {
        if (lists.Length == 0)
            return [];
        var pairs = lists
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
            .Select(LabelAndNumber)
            .ToList();
        var unnumbered = pairs.Count(pair => pair.Number is null);
        if (pairs.Exists(pair => pair.Label == "") || (unnumbered > 0 && unnumbered < Math.Max(2, pairs.Count)))
            throw Unusable(
                values,
                "expected labels in order, such as mild,moderate,severe; or a number for each label, such as ND=0"
            );
        if (pairs.DistinctBy(pair => pair.Label, Labels.Comparer).Count() < pairs.Count)
            throw Unusable(values, "a label is listed twice");
        return [.. pairs.Select((pair, index) => (pair.Label, pair.Number ?? index + 1))];
    }

    /// <summary>Splits ND=0. In a label such as &lt;=5 the sign is part of the label.</summary>
    private static (string Label, decimal? Number) LabelAndNumber(string item)
    {
        var sign = item.LastIndexOf('=');
        if (sign <= 0 || item[..sign] is "<" or ">")
            return (item, null);
        var number = Number(item[(sign + 1)..]);
        return number is null ? (item, null) : (item[..sign].Trim(), number);
    }

    private static UnusableInputException Unusable(Option option, string cause) => new($"{option.Name}: {cause}");
}
