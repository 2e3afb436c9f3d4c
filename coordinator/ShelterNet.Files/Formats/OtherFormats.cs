using ShelterNet.Files.Notices;

namespace ShelterNet.Files.Formats;

/// <summary>Formats that cities have and that are not read, so that each is refused for what it is.</summary>
internal static class OtherFormats
{
    public static void Refuse(InputFile file)
    {
        ReadOnlySpan<byte> bytes = file.Bytes;
        Refusal? refusal = bytes switch
        {
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, ..] or [0x37, 0x7A, 0xBC, 0xAF, ..] or [0xFD, 0x37, 0x7A, ..]
                or [_, _, (byte)'-', (byte)'l', (byte)'h', _, (byte)'-', ..] => Refusal.OtherArchive,
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] or [0x49, 0x49, 0x2A, 0, ..]
                or [0x4D, 0x4D, 0, 0x2A, ..] => Refusal.Picture,
            _ when bytes.StartsWith("Rar!"u8) => Refusal.OtherArchive,
            _ when bytes.StartsWith("%PDF"u8) => Refusal.Pdf,
            _ when bytes.StartsWith("SQLite format"u8) || bytes.StartsWith("fgb\u0003"u8) => Refusal.OtherGisFormat,
            _ when bytes.StartsWith("GEOGCS["u8) || bytes.StartsWith("PROJCS["u8) => Refusal.ShapefilePart,
            _ => null,
        };
        if (refusal is not null)
        {
            throw file.Error(refusal.Value);
        }
    }

    /// <summary>Why XML with this root element is not read.</summary>
    public static Refusal OfXml(string root) => root.ToLowerInvariant() switch
    {
        "html" => Refusal.WebPage,
        "osm" => Refusal.OnlyStreets,
        "dataset" or "gi" or "featurecollection" or "citymodel" or "gpx" => Refusal.OtherGisFormat,
        _ => Refusal.OtherXml,
    };
}
