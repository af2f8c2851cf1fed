using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.VisualBasic.FileIO;
using TrialMonitor.Reports;

namespace TrialMonitor.Tests;

public class CsvTests
{
    [Fact]
    public void No_cell_of_a_csv_is_a_formula_and_numbers_keep_their_precision()
    {
        var trial = StagedTrial.Hostile with { Strata = [.. StagedTrial.Hostile.Strata, "a;=1+1"], Patients = 120 };
        var look = trial.Fold().LastLook;

        var tables = TablesOf(look);

        Assert.All(tables.Values, rows => Assert.All(rows, row => Assert.Equal(rows[0].Length, row.Length)));
        Assert.All(tables.Values.SelectMany(rows => rows).SelectMany(row => row), cell =>
            Assert.False(
                Regex.IsMatch(cell, "^[=+@-]") && !double.TryParse(cell, CultureInfo.InvariantCulture, out _),
                cell
            )
        );
        Assert.Equal(
            ["stratum", "'=1+1", StagedTrial.Markup, StagedTrial.TwoLines, "a;'=1+1"],
            tables["strata"].Select(row => row[6])
        );
        Assert.Equal(look.Analyses[0].P, Numbers(tables["looks"], "p")[0]);
        Assert.True(Numbers(tables["strata"], "shift")[0] < 0);
    }

    [Theory]
    [InlineData(
        "looks",
        "trigger,plan_hash,status,patients,uh,p,p_small_sample,threshold,rule,threshold_p,level,crossed,alpha_spent,"
    )]
    [InlineData(
        "strata",
        "stratum,included,treated,control,shift,shift_lower,shift_upper,mean_difference,mean_lower,mean_upper,"
    )]
    [InlineData("pairs", "first,second,u,se,p,p_holm,")]
    public void The_columns_of_the_first_release_keep_their_places(string table, string columns) =>
        Assert.StartsWith(
            "\uFEFFtrial,endpoint,subgroup,treatment,look,cutoff," + columns,
            ResultsCsv.All.Single(csv => csv.Name == table).Header,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_time_to_event_has_its_ratios_events_and_curves()
    {
        var look = new StagedTrial { Scale = "hazard" }
            .Fold()
            .LastLook;
        var strata = look.Analyses[0].Strata;

        var tables = TablesOf(look);

        Assert.Equal(strata.Select(stratum => stratum.Effect!.Value), Numbers(tables["strata"], "effect"));
        Assert.Equal(
            80,
            Numbers(tables["strata"], "treated_events").Sum() + Numbers(tables["strata"], "control_events").Sum()
        );
        Assert.Contains("hazard_ratio", tables["strata"][1]);
        Assert.Equal(look.Analyses[0].Q, Numbers(tables["looks"], "q")[0]);
        Assert.Equal(strata[0].TreatedCurve!.Survival[0], Numbers(tables["survival"], "survival")[0]);
    }

    [Fact]
    public void An_ordinal_outcome_has_every_patient_in_a_category()
    {
        var table = TablesOf(
            new StagedTrial
            {
                Scale = "odds",
                Values = 5,
                Effect = 1,
            }
                .Fold()
                .LastLook
        )["categories"];

        Assert.Equal([0, 1, 2, 3, 4, 0, 1, 2, 3, 4], Numbers(table, "value"));
        Assert.Equal((80, 80), (Numbers(table, "treated").Sum(), Numbers(table, "control").Sum()));
    }

    private static Dictionary<string, List<string[]>> TablesOf(Look look) =>
        ResultsCsv.All.ToDictionary(csv => csv.Name, csv => Parse(csv.Header + csv.Lines(look)));

    private static List<double> Numbers(List<string[]> table, string column) =>
        [
            .. table
                .Skip(1)
                .Select(row => double.Parse(row[Array.IndexOf(table[0], column)], CultureInfo.InvariantCulture)),
        ];

    private static List<string[]> Parse(string csv)
    {
        using var parser = new TextFieldParser(new StringReader(csv)) { Delimiters = [","], TrimWhiteSpace = false };
        var rows = new List<string[]>();
        while (parser.ReadFields() is { } row)
            rows.Add(row);
        return rows;
    }
}
