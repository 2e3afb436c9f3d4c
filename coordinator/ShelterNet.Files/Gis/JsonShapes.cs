using System.Text.Json;
using NetTopologySuite.Geometries;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Gis;

/// <summary>
/// The geometries of GeoJSON and of ArcGIS JSON. NetTopologySuite has no reader for the second, and its reader for the
/// first refuses what cities publish: numbers in quotes, types in lower case and rings left open.
/// </summary>
internal static class JsonShapes
{
    public static bool IsGeometry(JsonElement record) =>
        record.Member("type").Cell().ToUpperInvariant() is "POINT" or "MULTIPOINT" or "LINESTRING" or "MULTILINESTRING"
            or "POLYGON" or "MULTIPOLYGON" or "GEOMETRYCOLLECTION"
        && record.Members().All(member => member.Name is "type" or "coordinates" or "geometries" or "bbox" or "crs");

    /// <summary>Null where there is no geometry, or it is empty.</summary>
    public static Geometry? Read(JsonElement geometry, InputFile file, int number)
    {
        JsonElement coordinates = geometry.Member("coordinates");
        return geometry.Member("type").Cell().ToUpperInvariant() switch
        {
            "POINT" => Point(coordinates),
            "MULTIPOINT" => Rings.Together(coordinates.Items().Select(Point)),
            "LINESTRING" => Rings.Line(Run(coordinates)),
            "MULTILINESTRING" => Lines(coordinates),
            "POLYGON" => Rings.Polygon(Runs(coordinates)),
            "MULTIPOLYGON" => Rings.Together(coordinates.Items().Select(rings => Rings.Polygon(Runs(rings)))),
            "GEOMETRYCOLLECTION" =>
                Rings.Together(geometry.Member("geometries").Items().Select(part => Read(part, file, number))),
            _ => Point(Pair(geometry.Member("x"), geometry.Member("y")))
                ?? Rings.Together(geometry.Member("points").Items().Select(Point))
                ?? Lines(geometry.Member("paths"))
                ?? Rings.EsriPolygons(Runs(geometry.Member("rings"))),
        };

        Geometry? Lines(JsonElement lines) => Rings.Together(Runs(lines).Select(Rings.Line));

        IEnumerable<Coordinate[]> Runs(JsonElement runs) => runs.Items().Select(Run);

        Coordinate[] Run(JsonElement points)
        {
            int count = points.ValueKind == JsonValueKind.Array ? points.GetArrayLength() : 0;
            Limits.Check(file.Name, count, Limits.LayerPoints, Measure.LayerPoints);
            return Array.ConvertAll(points.Items(), point =>
                Position(point) ?? throw file.Error(Refusal.NotDegrees, number, CellText.Quote(point.Cell())));
        }
    }

    private static Point? Point(JsonElement point) => Point(Position(point));

    private static Point? Point(Coordinate? position) => position is null ? null : Shapes.Factory.CreatePoint(position);

    private static Coordinate? Position(JsonElement point) =>
        point.ValueKind == JsonValueKind.Array && point.GetArrayLength() > 1 ? Pair(point[0], point[1]) : null;

    private static Coordinate? Pair(JsonElement x, JsonElement y) =>
        x.Number() is { } east && y.Number() is { } north ? new Coordinate(east, north) : null;
}
