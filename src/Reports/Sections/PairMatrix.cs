namespace TrialMonitor.Reports;

/// <summary>U for every pair of strata, and what the strongest pairs mean.</summary>
internal static class PairMatrix
{
    /// <summary>What fits across a printed page, and across a phone. A wider matrix goes on in further blocks.</summary>
    private const int ColumnsOnAPage = 11;
    private const int ColumnsOnAPhone = 3;

    /// <summary>Past this, columns are headed by the strata's numbers.</summary>
    private const int MostNamedStrata = ColumnsOnAPhone + 1;

    private const int MostPairsInWords = 5;

    public static Html Of(Result result, Better? better)
    {
        var names = result.Strata.Select(stratum => stratum.Name).ToList();
        var pairs = (result.Pairs ?? []).ToDictionary(pair => (pair.First, pair.Second));
        var numbered = names.Count > MostNamedStrata;
        var words = Html.Each(result.DrivingPairs.Take(MostPairsInWords), pair => $"""
                <li>{Parts.Sentence(Wording.Direction(pair, result.Scale, better))}
                (U = {Figures.U(
                    pair.U
                )}, standard error {Figures.U(pair.Se)}, Holm-adjusted p = {Figures.P(pair.PHolm)}).
                {Html.If(pair.PHolm > 0.05, $"This is the strongest pair, and chance could explain it.")}</li>
                """);
        var matrix = numbered
            ? $"""<div class="on-page">{Blocks(ColumnsOnAPage)}</div><div class="on-phone">{Blocks(ColumnsOnAPhone)}</div>"""
            : Blocks(ColumnsOnAPage);
        return $"""
            <ul>{words}</ul>{matrix}
            <p class="note">Take a treated and a control patient from each of two strata. U is the chance that treated
            {(
                result.Scale == Scale.Ratio ? "over" : "minus"
            )} control is larger in the column’s stratum than in the row’s, ties counting
            half. At 0.5 the effects are alike; darker cells are further from it. * marks a Holm-adjusted p of at most 0.05.</p>
            """;

        Html Blocks(int width) => Html.Each(Enumerable.Range(1, names.Count - 1).Chunk(width), Block);

        Html Block(int[] columns) =>
            $"""
                <table class="matrix" aria-label="U for each pair of strata">
                <thead><tr><th scope="col" class="corner">U</th>
                {Html.Each(columns, q => $"""<th scope="col">{(numbered ? $"{q + 1}" : names[q])}</th>""")}</tr></thead>
                <tbody>{Html.Each(Enumerable.Range(0, columns[^1] + (numbered ? 1 : 0)), p =>
                    Row(p, columns)
                )}</tbody></table>
                """;

        Html Row(int p, int[] columns) =>
            $"""
                <tr><th scope="row" colspan="{1 + columns.Count(q => q <= p)}">{Html.If(numbered, $"{p + 1}. ")}{names[
                    p
                ]}</th>
                {Html.Each(columns.Where(q => q > p), q => Cell(pairs[(names[p], names[q])]))}</tr>
                """;
    }

    private static Html Cell(PairResult pair)
    {
        var shade = Math.Min(3, (int)(Math.Abs(pair.U - 0.5) / 0.06));
        var u = Figures.U(pair.U);
        return $"""<td class="u{shade}">{(pair.PHolm <= 0.05 ? (Html)$"<strong>{u}*</strong>" : $"{u}")}</td>""";
    }
}
