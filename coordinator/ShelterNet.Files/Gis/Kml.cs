using System.Net;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using NetTopologySuite.Geometries;
using ShelterNet.Files.Formats;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Gis;

/// <summary>KML's placemarks. Attributes come from their extended data, or else from their description.</summary>
internal sealed partial class Kml(Content content) : IFeatureSource
{
    public string Format => "KML";

    public void ForEach(Action<Feature> read)
    {
        try
        {
            CheckNesting();
            Read(read);
        }
        catch (XmlException problem)
        {
            throw content.File.Error(Refusal.DamagedXml, problem.Message);
        }
    }

    // Without namespaces, since exports often use prefixes that they do not declare.
    private XmlTextReader Open() => new(content.OpenText())
    {
        Namespaces = false,
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
    };

    private void CheckNesting()
    {
        using XmlTextReader xml = Open();
        while (xml.Read())
        {
            Limits.Check(content.File.Name, xml.Depth, Limits.NestingDepth, Measure.Nesting);
        }
    }

    private void Read(Action<Feature> read)
    {
        using XmlTextReader xml = Open();
        string[] parents = new string[Limits.NestingDepth + 1];
        string?[] folders = new string?[Limits.NestingDepth + 1];
        int number = 0;
        bool hasLinks = false;
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            int depth = xml.Depth;
            string name = parents[depth] = LocalName(xml);
            folders[depth] = depth > 0 ? folders[depth - 1] : null;
            hasLinks |= name is "NetworkLink" or "GroundOverlay";
            if (name == "name" && depth > 0 && parents[depth - 1] == "Folder")
            {
                folders[depth - 1] = Element(xml).Value;
            }
            else if (name == "Placemark")
            {
                Limits.Check(content.File.Name, ++number, Limits.Features, Measure.Features);
                XElement placemark = Element(xml);
                read(new Feature(number, Properties(placemark, folders[depth]), Shape(placemark, number)));
            }
        }

        if (number == 0 && hasLinks)
        {
            throw content.File.Error(Refusal.OnlyLinks);
        }
    }

    private static string LocalName(XmlReader xml) => xml.Name[(xml.Name.LastIndexOf(':') + 1)..];

    /// <summary>Copies the current element without prefixes, and leaves the reader at its end.</summary>
    private static XElement Element(XmlReader xml)
    {
        var element = new XElement(LocalName(xml) is [_, ..] name ? XmlConvert.EncodeLocalName(name) : "_");
        element.SetAttributeValue("name", xml["name"]);
        bool isEmpty = xml.IsEmptyElement;
        while (!isEmpty && xml.Read() && xml.NodeType != XmlNodeType.EndElement)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.Text or XmlNodeType.CDATA)
            {
                element.Add(xml.NodeType == XmlNodeType.Element ? Element(xml) : new XText(xml.Value));
            }
        }

        return element;
    }

    private static List<(string, string)> Properties(XElement placemark, string? folder)
    {
        List<(string Name, string Value)> properties =
        [
            .. placemark.Descendants("Data").Select(data => (NameOf(data), data.Element("value")?.Value ?? "")),
            .. placemark.Descendants("SimpleData").Select(data => (NameOf(data), data.Value)),
        ];
        string description = placemark.Element("description")?.Value ?? "";
        if (properties.Count == 0)
        {
            properties.AddRange(Described(description));
        }

        // The label is often a number or a kind where the data has a proper name, so it is only a last resort.
        properties.Add(("placemark", placemark.Element("name")?.Value ?? ""));
        if (properties.Count == 1 && description != "")
        {
            properties.Add(("description", Plain(description[..Math.Min(description.Length, Limits.CellCharacters)])));
        }

        if (placemark.Element("address") is { } address)
        {
            properties.Add(("address", address.Value));
        }

        if (folder is not null)
        {
            properties.Add(("folder", folder));
        }

        return properties;

        static string NameOf(XElement data) => data.Attribute("name")?.Value ?? "";
    }

    /// <summary>ArcGIS writes a table of two columns, and Google's My Maps lines such as "住所: …".</summary>
    private static IEnumerable<(string, string)> Described(string html)
    {
        MatchCollection rows = TableRow().Matches(html);
        return (rows.Count > 0 ? rows : LabelledLine().Matches(Plain(LineBreak().Replace(html, "\n"))))
            .Select(pair => (Plain(pair.Groups[1].Value), Plain(pair.Groups[2].Value).Replace("<Null>", "")));
    }

    private static string Plain(string html) => WebUtility.HtmlDecode(Tag().Replace(html, "")).Trim();

    private Geometry? Shape(XElement parent, int number) => Rings.Together(parent.Elements().Select(part =>
        part.Name.LocalName switch
        {
            "Point" => Run(part, number) is [var point, ..] ? Shapes.Factory.CreatePoint(point) : null,
            "LineString" => Rings.Line(Run(part, number)),
            "LinearRing" => Rings.Polygon([Run(part, number)]),
            "Polygon" => Rings.Polygon(part.Elements("outerBoundaryIs").Concat(part.Elements("innerBoundaryIs"))
                .Elements("LinearRing").Select(ring => Run(ring, number))),
            "MultiGeometry" => Shape(part, number),
            _ => null,
        }));

    private Coordinate[] Run(XElement shape, int number) =>
    [
        .. SpacedComma().Replace(shape.Element("coordinates")?.Value ?? "", ",")
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Where(tuple => tuple.Trim(',') is not ("" or "0"))
            .Select(tuple => tuple.Split(',') is [var x, var y, ..]
                && Numbers.Parse(x) is { } lon && Numbers.Parse(y) is { } lat
                    ? new Coordinate(lon, lat)
                    : throw content.File.Error(Refusal.NotDegrees, number, CellText.Quote(tuple))),
    ];

    [GeneratedRegex(
        @"<t[dh][^<>]*>([^<]*)</t[dh]>\s*<td[^<>]*>([^<]*|<Null>)</td>",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex TableRow();

    [GeneratedRegex(@"^([^:：=\n]{1,30})[:：=](?!//)(.*)$", RegexOptions.Multiline)]
    private static partial Regex LabelledLine();

    [GeneratedRegex("<(br|/p|/div|/li|/tr)[^<>]*>", RegexOptions.IgnoreCase)]
    private static partial Regex LineBreak();

    [GeneratedRegex("<[^<>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@" ?, +| ,")]
    private static partial Regex SpacedComma();
}
