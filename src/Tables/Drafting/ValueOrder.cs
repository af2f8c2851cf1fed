using System.Globalization;

namespace TrialMonitor.Tables;

/// <summary>Puts text outcomes in order, where their words or their numbering show one.</summary>
internal static class ValueOrder
{
    /// <summary>Scales from their lowest value, in lower case without punctuation.</summary>
    private static readonly string[] Scales =
    [
        "no n false absent negative unchecked yes y true present positive checked",
        "alive survived dead died death",
        "failure fail nonresponder nonresponse noresponse success responder response",
        "none absent minimal mild moderate severe verysevere lifethreatening fatal",
        "verypoor poor fair good verygood excellent",
        "muchworse worse worsened same unchanged nochange better improved muchbetter muchimproved",
        "pd progressivedisease sd stabledisease pr partialresponse cr completeresponse",
        "dead dependent independent recovered",
        "low medium high",
    ];

    /// <returns>The values from lowest to highest, or null if nothing shows their order.</returns>
    public static List<string>? Of(IReadOnlyList<string> values)
    {
        if (values.Count > ColumnProfile.MostLevels)
            return null;
        var numbers = values.Select(LeadingNumber).ToList();
        if (!numbers.Contains(null) && numbers.Distinct().Count() == values.Count)
            return [.. values.OrderBy(LeadingNumber)];

        foreach (var words in Scales.Select(scale => scale.Split(' ')))
        {
            if (values.All(value => words.Contains(KnownColumns.Bare(value))))
                return [.. values.OrderBy(value => Array.IndexOf(words, KnownColumns.Bare(value)))];
        }

        return null;
    }

    private static int? LeadingNumber(string value)
    {
        var digits = string.Concat(value.TakeWhile(char.IsAsciiDigit));
        return int.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? number : null;
    }
}
