using System.Text.Json;
using ShelterNet.Files.Gis;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

/// <summary>The Overpass API's JSON, with its nodes apart or, after <c>out geom</c>, inside its ways.</summary>
internal static class OverpassJson
{
    public static void ForEach(JsonOutline outline, OsmType type, Action<OsmElement> read)
    {
        string wanted = type.ToString().ToLowerInvariant();
        outline.ForEach(record =>
        {
            if (record.Member("type").Cell() == wanted)
            {
                read(Element(record, "id"));
            }
        });
    }

    private static OsmElement Element(JsonElement record, string idName)
    {
        var tags = new Dictionary<string, string?>();
        foreach (JsonProperty tag in record.Member("tags").Members())
        {
            tags[tag.Name] = tag.Value.Cell();
        }

        JsonElement[] ids = record.Member("nodes").Items(), points = record.Member("geometry").Items();
        return new OsmElement(Id(record.Member(idName)), tags.GetValueOrDefault)
        {
            Position = Position(record),
            Nodes =
            [
                .. Enumerable.Range(0, Math.Max(ids.Length, points.Length)).Select(place =>
                    new OsmNodeRef(Id(ids.ElementAtOrDefault(place)), Position(points.ElementAtOrDefault(place)))),
            ],
            Members =
            [
                .. record.Member("members").Items()
                    .Where(member => member.Member("type").Cell() == "way")
                    .Select(member => Element(member, "ref")),
            ],
        };
    }

    private static long Id(JsonElement id) => (long)(id.Number() ?? 0);

    private static GeoPoint? Position(JsonElement point) =>
        OsmElement.At(point.Member("lat").Number(), point.Member("lon").Number());
}
