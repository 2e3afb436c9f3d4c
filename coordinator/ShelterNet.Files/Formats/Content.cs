using System.Text;
using System.Text.RegularExpressions;
using ShelterNet.Files.Gis;
using ShelterNet.Files.Notices;

namespace ShelterNet.Files.Formats;

internal enum ContentKind
{
    Workbook,
    Shapefile,
    Dbf,
    OsmPbf,
    Json,
    Xml,
    Text,
}

/// <summary>An unpacked file, with its format told from its bytes.</summary>
/// <param name="Utf8">The text of JSON, XML and plain text.</param>
/// <param name="Encoding">The name of the encoding that the text came in.</param>
internal sealed partial record Content(InputFile File, ContentKind Kind, ArraySegment<byte> Utf8, string Encoding)
{
    private const int SniffedBytes = 8192;

    /// <summary>The name of the root element without its prefix; empty for anything but XML.</summary>
    public string XmlRoot => Kind == ContentKind.Xml ? Root().Match(Head).Groups[1].Value : "";

    /// <summary>The start of the text.</summary>
    public string Head => System.Text.Encoding.UTF8.GetString(Utf8[..Math.Min(Utf8.Count, SniffedBytes)]);

    public static Content Of(InputFile file, WarningLog warnings)
    {
        OtherFormats.Refuse(file);
        if (Dbf.Is(file) && file.Sidecar?.Invoke(".shp") is { } shapes)
        {
            file = shapes;
        }

        ContentKind? binary = file switch
        {
            _ when Workbook.Is(file) => ContentKind.Workbook,
            _ when Shapefile.Is(file) => ContentKind.Shapefile,
            _ when Dbf.Is(file) => ContentKind.Dbf,
            _ when Streets.PbfBlocks.Is(file) => ContentKind.OsmPbf,
            _ => null,
        };
        if (binary is not null)
        {
            return new Content(file, binary.Value, ArraySegment<byte>.Empty, "");
        }

        (ArraySegment<byte> utf8, string encoding) = TextDecoding.ToUtf8(file, warnings);
        ArraySegment<byte> trimmed = utf8[^utf8.AsSpan().TrimStart(" \t\r\n"u8).Length..];
        var xml = new Content(file, ContentKind.Xml, trimmed, encoding);
        return trimmed.AsSpan() switch
        {
            [] => throw file.Error(Refusal.Empty),
            [(byte)'<', ..] when XmlStart().IsMatch(xml.Head) => xml,

            // The title of a CSV file may be in brackets too.
            var text when text.TrimStart(" \t\r\n["u8) is [(byte)'{', ..] or [] or [(byte)']'] =>
                new Content(file, ContentKind.Json, utf8, encoding),
            _ => new Content(file, ContentKind.Text, utf8, encoding),
        };
    }

    /// <summary>Null for a format that holds no shapes.</summary>
    public IFeatureSource? Features(WarningLog warnings) => Kind switch
    {
        ContentKind.Shapefile => new Shapefile(File, warnings),
        ContentKind.Json => new JsonFeatures(this, warnings),
        ContentKind.Xml when XmlRoot == "kml" => new Kml(this),
        ContentKind.Xml => throw File.Error(OtherFormats.OfXml(XmlRoot)),
        ContentKind.OsmPbf => throw File.Error(Refusal.OnlyStreets),
        _ => null,
    };

    public StreamReader OpenText() =>
        new(new MemoryStream(Utf8.Array!, Utf8.Offset, Utf8.Count), new UTF8Encoding(false));

    [GeneratedRegex(@"^<([?!]|(osm|kml|html)\b|[\w:]+\s+xmlns)", RegexOptions.IgnoreCase)]
    private static partial Regex XmlStart();

    [GeneratedRegex(@"^(?>\s|<\?.*?\?>|<!--.*?-->|<![^<>\[]*(?:\[.*?\])?>)*<(?:\w+:)?(\w+)", RegexOptions.Singleline)]
    private static partial Regex Root();
}
