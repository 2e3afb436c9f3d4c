using ShelterNet.Files.Formats;
using ShelterNet.Files.Notices;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

/// <summary>Reads walkable streets from GeoJSON lines, or from OpenStreetMap's .osm and .osm.pbf.</summary>
internal static class StreetsReader
{
    public static Reading<IReadOnlyList<Street>> Read(InputFile file)
    {
        var warnings = new WarningLog();
        List<Street> streets = PbfBlocks.Is(file) ? OsmStreets.FromPbf(file, warnings) : FromText(file, warnings);
        return streets.Count > 0 ? warnings.With<IReadOnlyList<Street>>(streets) : throw file.Error(Refusal.NoStreets);
    }

    private static List<Street> FromText(InputFile file, WarningLog warnings)
    {
        if (Workbook.Is(file) || file.Bytes is [0x1F, 0x8B, ..] or [(byte)'B', (byte)'Z', (byte)'h', ..])
        {
            throw file.Error(Refusal.PackedStreets);
        }

        ArraySegment<byte> utf8 = TextDecoding.ToUtf8(file).Utf8;
        return utf8.AsSpan().TrimStart(" \t\r\n"u8) switch
        {
            [] => throw file.Error(Refusal.Empty),
            [(byte)'<', ..] => OsmStreets.FromXml(file, utf8, warnings),
            _ when GeoJson.Is(utf8) => GeoJsonStreets.Read(file, utf8, warnings),
            _ => throw file.Error(Refusal.NotStreets),
        };
    }
}
