using System.CommandLine;
using System.Globalization;
using ShelterNet.Cli.Inputs;
using ShelterNet.Files;
using ShelterNet.Files.Shelters;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Cli.Lists;

/// <summary><c>shelternet check</c>: how a shelter list is read.</summary>
internal static class CheckCommand
{
    private const int RowsShown = 30;

    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A shelter list: CSV, TSV, Excel or GeoJSON." };
        var all = new Option<bool>("--all") { Description = $"Show every shelter, not only the first {RowsShown}." };
        var command = new Command("check", "Show how a shelter list is read.") { file, all };
        var options = new ListOptions(command);
        command.SetAction(parsed =>
        {
            Reading<ShelterList> reading = options.Read(parsed, parsed.GetRequiredValue(file));
            new Output(parsed).Result(Json(reading), output => Write(output, reading.Value, parsed.GetValue(all) ? int.MaxValue : RowsShown));
        });
        return command;
    }

    private static object Json(Reading<ShelterList> reading) => new
    {
        reading.Value.Format,
        reading.Value.Columns,
        Shelters = reading.Value.Shelters.Select(shelter => new CheckedShelter(shelter)),
        LeftOut = reading.Value.LeftOut.Select(shelter => shelter.Id),
        Warnings = reading.Warnings.Select(warning => new { warning.Row, warning.Message, warning.Rows }),
    };

    private static void Write(TextWriter output, ShelterList list, int rowsShown)
    {
        IReadOnlyList<Shelter> shelters = list.Shelters;
        TextTable.Write(output, ["field", "taken from"], list.Columns.Select(column => new[] { column.Key, column.Value }));
        output.WriteLine();
        TextTable.Write(output, ["id", "name", "lat", "lon", "capacity"], shelters.Take(rowsShown).Select(shelter => new[]
        {
            shelter.Id, shelter.Name, Cell(shelter.Position?.Lat, "F6"), Cell(shelter.Position?.Lon, "F6"), Cell(shelter.Capacity, "N0"),
        }));
        if (shelters.Count > rowsShown)
        {
            output.WriteLine($"… and {shelters.Count - rowsShown:N0} more (--all shows them).");
        }

        output.WriteLine();
        output.WriteLine($"Read as {list.Format}. Shelters: {shelters.Count:N0}. Known seats: {shelters.Sum(shelter => (long?)shelter.Capacity):N0}.");
        output.WriteLine(
            $"Unknown capacity: {shelters.Count(shelter => shelter.Capacity is null):N0}. Unknown position: {shelters.Count(shelter => shelter.Position is null):N0}."
            + (list.LeftOut.Count > 0 ? $" Left out for the hazard: {list.LeftOut.Count:N0}." : ""));
    }

    private static string Cell(double? value, string format) => value?.ToString(format, CultureInfo.InvariantCulture) ?? "?";
}
