using System.Text.Json;
using ShelterNet.Files.Formats;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

/// <summary>GeoJSON lines, with an optional <c>length</c> and <c>width</c> in metres.</summary>
internal static class GeoJsonStreets
{
    public static List<Street> Read(InputFile file, ArraySegment<byte> utf8, WarningLog warnings)
    {
        var streets = new List<Street>();
        long points = 0;
        GeoJson.ForEachFeature(file, utf8, (number, feature) =>
        {
            GeoPoint[][] lines = [.. Lines(feature.Member("geometry")).Select(line => line.Items().Select(point => Point(file, number, point)).ToArray()).Where(line => line.Length > 1)];
            Limits.Check(file.Name, points += lines.Sum(line => line.Length), Limits.StreetPoints, Measure.StreetPoints);
            if (lines.Length == 0)
            {
                warnings.Add(number, Notice.NotALine);
                return;
            }

            if (Property("highway") is not null && !Walking.IsAllowed(Property))
            {
                warnings.Add(number, Notice.ClosedRoad);
                return;
            }

            double? length = Metres("length", Property("length") ?? Property("延長"));
            double? width = Metres("width", Property("width") ?? Property("幅員"));
            double drawn = lines.Length > 1 ? lines.Sum(DrawnMetres) : 0;
            streets.AddRange(lines.Select(line => new Street(line, drawn > 0 ? length * DrawnMetres(line) / drawn : length, width)));

            string? Property(string name) => feature.Properties()
                .Where(property => property.Name.Trim().Equals(name, StringComparison.OrdinalIgnoreCase))
                .Select(property => property.Value.Cell().Trim())
                .FirstOrDefault(text => text != "");

            double? Metres(string name, string? text)
            {
                double? metres = Walking.Metres(text);
                if (text is not null && metres is null)
                {
                    warnings.Add(number, Notice.UnreadableMetres, name, CellText.Quote(text));
                }

                return metres;
            }
        });
        return streets;
    }

    private static JsonElement[] Lines(JsonElement geometry) => geometry.Member("type").Cell().ToUpperInvariant() switch
    {
        "LINESTRING" => [geometry.Member("coordinates")],
        "MULTILINESTRING" => geometry.Member("coordinates").Items(),
        "GEOMETRYCOLLECTION" => [.. geometry.Member("geometries").Items().SelectMany(Lines)],
        _ => [],
    };

    private static GeoPoint Point(InputFile file, int number, JsonElement point) =>
        point.Items() is [var east, var north, ..] && Degrees(east) is >= -180 and <= 180 and var lon && Degrees(north) is >= -90 and <= 90 and var lat
            ? new GeoPoint(lat, lon)
            : throw file.Error(Refusal.NotDegrees, number, CellText.Quote(point.Cell()));

    private static double Degrees(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double degrees) ? degrees : Numbers.Parse(value.Cell()) ?? double.NaN;

    private static double DrawnMetres(GeoPoint[] line) => line.Zip(line.Skip(1), (from, to) => from.MetresTo(to)).Sum();
}
