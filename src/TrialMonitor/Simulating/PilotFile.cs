using TrialMonitor.Simulation;
using TrialMonitor.Tables;

namespace TrialMonitor.Simulating;

/// <summary>Reads the outcomes of a pilot study, one from each selected row of a table in any format.</summary>
internal static class PilotFile
{
    /// <param name="assumptionsPath">Pilot files are named relative to its folder.</param>
    /// <param name="mapping">The plan's table settings, which say how its tables are encoded.</param>
    public static PilotReader Beside(string assumptionsPath, TableMapping? mapping) =>
        (name, endpoint) =>
        {
            var options = new TableOptions
            {
                Sheet = mapping?.Sheet,
                Encoding = mapping?.Encoding,
                DecimalMark = mapping?.DecimalMark,
            };
            string[] wanted = [endpoint.Column ?? endpoint.Name, .. endpoint.Where.Select(filter => filter.Column)];
            using var file = options.Open(
                Path.Combine(Path.GetDirectoryName(assumptionsPath) ?? "", name),
                Stream.Null
            );
            var table = TableReader.Read(file, options.Sheet, wanted);
            var outcomes = new OutcomeColumn(
                new ColumnFinder(table, patient: null, wanted, options),
                endpoint,
                options.DecimalMark
            );
            if (outcomes.Selection.AbsentValues().FirstOrDefault() is { } absent)
                throw table.Error(absent);

            return
            [
                .. from row in table.Rows.Where(outcomes.Selection.Keeps)
                let measured = outcomes.Read(row)
                where measured is not null
                select Scaled(measured.Value, row),
            ];

            long Scaled(string value, Row row) =>
                endpoint.Read(value, out var problem) ?? throw outcomes.Column.Error(row, problem ?? "is missing");
        };
}
