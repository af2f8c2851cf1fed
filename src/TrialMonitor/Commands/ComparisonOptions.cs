using System.CommandLine;
using System.Globalization;
using IncrementalStats;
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
    private readonly Option<string> outcome = Required("--outcome", "COL", "The column of outcomes");
    private readonly Option<string> cuts = new("--cuts")
    {
        HelpName = "20,24,28",
        Description = "Divides a numeric subgroup; each cut ends a stratum",
    };
    private readonly Option<Scale?> scale = new("--scale")
    {
        HelpName = "additive|ratio",
        Description = "Whether effects are differences or ratios [default: additive]",
    };
    private readonly Option<int> decimals = new("--decimals")
    {
        HelpName = "N",
        Description = "Outcomes are rounded to this many decimals",
        DefaultValueFactory = _ => Endpoint.DefaultDecimals,
    };

    private readonly Option<string[]> missing = new("--missing")
    {
        HelpName = "V",
        Description = "A code for a missing outcome or subgroup; COL=V for just one. Repeats",
    };
    private readonly Option<string[]> where = new("--where")
    {
        HelpName = "COL=V",
        Description = "Uses only the rows with this value. Repeats",
    };
    private readonly Option<string[]> values = new("--values")
    {
        HelpName = "LIST",
        Description = "Text outcomes in order (mild,severe), or with numbers (ND=0)",
    };
    private readonly Option<string> patient = new("--patient")
    {
        HelpName = "COL",
        Description = "The column of patients, or none [default: USUBJID, record_id, id and the like]",
    };

    public ComparisonOptions(Command command)
    {
        Option[] options =
        [
            arm,
            treatment,
            control,
            subgroup,
            outcome,
            cuts,
            scale,
            decimals,
            missing,
            where,
            values,
            patient,
        ];
        foreach (var option in options)
            command.Add(option);
    }

    public TableComparison Read(ParseResult parsed)
    {
        string Text(Option<string> option)
        {
            var text = parsed.GetRequiredValue(option).Trim();
            return text != "" ? text : throw Unusable(option, "it is blank");
        }

        if (Labels.Same(Text(treatment), Text(control)))
            throw Unusable(treatment, "it is the same arm as the control");
        var endpoint = new Endpoint(Text(outcome))
        {
            Scale = parsed.GetValue(scale) switch
            {
                null or Scale.Additive => Scale.Additive,
                Scale.Ratio => Scale.Ratio,
                _ => throw Unusable(scale, "expected additive or ratio"),
            },
            Decimals = parsed.GetValue(decimals) is >= 0 and <= 18 and var places
                ? places
                : throw Unusable(decimals, "expected 0 to 18"),
            Missing = Codes(Text(outcome), Text(subgroup)),
            Values = Values([
                .. (parsed.GetValue(values) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)),
            ]),
        };
        var mapping = new TableMapping(
            parsed.GetValue(patient),
            Text(arm),
            time: null,
            [.. (parsed.GetValue(where) ?? []).Select(Filter)]
        );
        return new TableComparison(
            mapping,
            Text(treatment),
            Text(control),
            endpoint,
            Text(subgroup),
            Cuts(parsed.GetValue(cuts)),
            Codes(Text(subgroup), Text(outcome))
        );

        List<string> Codes(string column, string otherColumn) =>
            [
                .. from code in parsed.GetValue(missing) ?? []
                let parts = code.Split('=', 2)
                let scope = parts.Length == 2 ? parts[0] : null
                where !Labels.Same(scope, otherColumn)
                select Labels.Same(scope, column) ? parts[1] : code,
            ];
    }

    private RowFilter Filter(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var column, var value]
            ? new RowFilter(column, value)
            : throw Unusable(
                where,
                $"expected a column and a value, such as \"AVISIT=Week 24\", not {Phrases.Quote(text)}"
            );

    private List<decimal> Cuts(string? text)
    {
        var numbers = text?.Split(',').Select(Number).ToList() ?? [];
        return numbers.Contains(null) || numbers.Zip(numbers.Skip(1)).Any(pair => pair.First >= pair.Second)
            ? throw Unusable(cuts, "expected numbers that increase, with decimal points, such as 18.5,25,30")
            : [.. numbers.OfType<decimal>()];
    }

    private List<(string, decimal)> Values(List<string> items)
    {
        var pairs = items.ConvertAll(LabelAndNumber);
        var unnumbered = pairs.Count(pair => pair.Number is null);
        if (pairs.Exists(pair => pair.Label == "") || (unnumbered > 0 && unnumbered < Math.Max(2, pairs.Count)))
            throw Unusable(
                values,
                "expected labels in order, such as mild,moderate,severe; or a number for each label, such as ND=0"
            );
        return pairs.DistinctBy(pair => pair.Label, Labels.Comparer).Count() == pairs.Count
            ? [.. pairs.Select((pair, index) => (pair.Label, pair.Number ?? index + 1))]
            : throw Unusable(values, "a label is listed twice");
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

    private static decimal? Number(string text) =>
        decimal.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private static Option<string> Required(string name, string helpName, string description) =>
        new(name)
        {
            Required = true,
            HelpName = helpName,
            Description = description,
        };

    private static UnusableInputException Unusable(Option option, string cause) => new($"{option.Name}: {cause}");
}
