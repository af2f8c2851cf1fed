using System.Globalization;
using System.Text.RegularExpressions;

namespace TrialMonitor.Reports;

/// <summary>One table of every look's results, at full precision and safe to open in a spreadsheet.</summary>
internal sealed partial class ResultsCsv
{
    private const string KeyColumns = "trial,endpoint,subgroup,treatment,look,cutoff";
    private const string CheckColumns = "threshold,rule,threshold_p,level,crossed,alpha_spent";

    private readonly Func<Look, Analysis, IEnumerable<object?[]>> rows;

    private ResultsCsv(string name, string holds, string columns, Func<Look, Analysis, IEnumerable<object?[]>> rows)
    {
        Name = name;
        Holds = holds;
        Header = $"\uFEFF{KeyColumns},{columns}\r\n";
        this.rows = rows;
    }

    public static IReadOnlyList<ResultsCsv> All { get; } =
    [
        new(
            "looks",
            "each analysis against each threshold",
            $"trigger,plan_hash,status,patients,uh,p,p_small_sample,{CheckColumns}",
            Checks
        ),
        new(
            "strata",
            "cell sizes and effects",
            "stratum,included,treated,control,shift,shift_lower,shift_upper,mean_difference,mean_lower,mean_upper",
            Strata
        ),
        new("pairs", "U for each pair of strata", "first,second,u,se,p,p_holm", (_, analysis) =>
            (analysis.Pairs ?? []).Select(pair =>
                new object?[] { pair.First, pair.Second, pair.U, pair.Se, pair.P, pair.PHolm }
            )
        ),
    ];

    public string Name { get; }

    public string Holds { get; }

    /// <summary>Starts with a byte-order mark, without which Excel misreads UTF-8.</summary>
    public string Header { get; }

    public string Lines(Look look) =>
        string.Concat(
            from analysis in look.Analyses
            from row in rows(look, analysis)
            let key = new object?[]
            {
                look.Trial,
                look.Endpoint,
                analysis.Subgroup,
                analysis.Treatment,
                look.Number,
                look.Cutoff,
            }
            select string.Join(',', key.Concat(row).Select(Cell)) + "\r\n"
        );

    private static IEnumerable<object?[]> Checks(Look look, Analysis analysis) =>
        (analysis.Thresholds ?? [])
            .DefaultIfEmpty()
            .Select(check =>
                new object?[]
                {
                    JsonFormat.Name(look.Trigger),
                    look.PlanHash,
                    JsonFormat.Name(analysis.Status),
                    analysis.Patients,
                    analysis.Uh,
                    analysis.P,
                    analysis.PSmallSample,
                    check?.Name,
                    check is null ? null : JsonFormat.Name(check.Rule),
                    check?.P,
                    check?.Level,
                    check?.Crossed,
                    check?.AlphaSpent,
                }
            );

    private static IEnumerable<object?[]> Strata(Look look, Analysis analysis) =>
        analysis
            .Strata.Select(s =>
                new object?[]
                {
                    s.Name,
                    true,
                    s.Treated,
                    s.Control,
                    s.Shift?.Value,
                    s.Shift?.Lower,
                    s.Shift?.Upper,
                    s.MeanDifference?.Value,
                    s.MeanDifference?.Lower,
                    s.MeanDifference?.Upper,
                }
            )
            .Concat(
                analysis.LeftOut.Select(s =>
                    new object?[] { s.Name, false, s.Treated, s.Control, null, null, null, null, null, null }
                )
            );

    private static string Cell(object? value) =>
        value switch
        {
            string text => $"\"{FormulaStart().Replace(text, "'").Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
            bool flag => flag ? "true" : "false",
            DateTimeOffset time => Times.Iso(time),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>Where a spreadsheet could find a formula: at the start, or after another locale's separator.</summary>
    [GeneratedRegex(@"(?<=^|[;\t\r\n])(?=[ ""]*[=+\-@＝＋－＠])")]
    private static partial Regex FormulaStart();
}
