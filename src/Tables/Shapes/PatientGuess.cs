using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>Looks for the patient's columns in a table for which nobody has named them.</summary>
/// <param name="Columns">Empty if each row is taken for a patient.</param>
/// <param name="Note">What was assumed. Null for a column with one of the usual names.</param>
internal sealed partial record PatientGuess(IReadOnlyList<string> Columns, string? Note)
{
    private const string Remedy = "--patient, or 'patient' in a plan's table";

    public static PatientGuess Of(Table table, string? arm)
    {
        var usual = KnownColumns.Patient(table);
        var id = usual ?? ByName(table) ?? ByVisits(table, arm ?? KnownColumns.Arm(table.Columns));
        if (id is null)
            return new PatientGuess(
                [],
                "No column of patients was recognised, so each row counts as a patient. "
                    + $"Name the column with {Remedy}; the name 'none' confirms that there is none."
            );

        if (KnownColumns.Site(table) is { } site && site != id && RepeatsAcrossSites(table, id, site))
            return new PatientGuess(
                [site, id],
                $"Values of {Phrases.Quote(id)} repeat across sites, so a patient is {Phrases.Quote(site)} and "
                    + $"{Phrases.Quote(id)} together. To change that, use {Remedy}."
            );
        var note = $"Column {Phrases.Quote(id)} was taken for the patient. To change that, use {Remedy}.";
        return new PatientGuess([id], usual is null ? note : null);
    }

    /// <summary>A column such as "study id" may name the study, and then has one value.</summary>
    private static string? ByName(Table table) =>
        table.UniqueColumns.FirstOrDefault(name =>
            IdName().IsMatch(KnownColumns.Bare(name)) && Groups(table, name).Count > Math.Max(1, table.Rows.Count / 100)
        );

    /// <summary>Whatever its name, a patient's column keeps one arm over rows that are different visits.</summary>
    private static string? ByVisits(Table table, string? arm)
    {
        if (arm is null || !table.UniqueColumns.Contains(arm, Labels.Comparer))
            return null;
        var visits = KnownColumns.Selectors(table).Intersect(table.UniqueColumns).ToList();
        if (visits.Count == 0)
            return null;

        var armIndex = table.IndexOf(arm);
        var visitIndexes = visits.ConvertAll(table.IndexOf);
        return table.UniqueColumns.Except(visits).FirstOrDefault(name => AreVisits(Groups(table, name)));

        bool AreVisits(List<List<Row>> groups) =>
            groups.Count >= 4
            && groups.Count(rows => rows.Count > 1) >= Math.Max(4, groups.Count / 2)
            && groups.TrueForAll(rows => Distinct(rows, armIndex) <= 1)
            && visitIndexes.Exists(index => groups.TrueForAll(rows => rows.Count == 1 || Distinct(rows, index) > 1));
    }

    /// <summary>
    /// A few patients may move between sites. Where sites number their own patients, most ids are shared.
    /// </summary>
    private static bool RepeatsAcrossSites(Table table, string id, string site)
    {
        if (!table.UniqueColumns.Contains(id) || !table.UniqueColumns.Contains(site) || Labels.Same(id, "USUBJID"))
            return false;
        var siteIndex = table.IndexOf(site);
        var groups = Groups(table, id);
        var shared = groups.Count(rows => Distinct(rows, siteIndex) > 1);
        return shared >= Math.Max(2, groups.Count / 4) && table.Rows.All(row => row[siteIndex].Text != "");
    }

    private static List<List<Row>> Groups(Table table, string column)
    {
        var index = table.IndexOf(column);
        return [.. table.Rows.GroupBy(row => row[index].Text).Where(rows => rows.Key != "").Select(Enumerable.ToList)];
    }

    private static int Distinct(List<Row> rows, int column) =>
        rows.Select(row => row[column].Text).Where(text => text != "").Distinct(Labels.Comparer).Count();

    [GeneratedRegex(
        "(subject|subj|patient|participant|person|record|^pat|^pt|^study|^case|^screening|^randomi[sz]ation)"
            + "(id|identifier|no|nr|num|number|code|key)$"
    )]
    private static partial Regex IdName();
}
