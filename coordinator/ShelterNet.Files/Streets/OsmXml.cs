using System.Globalization;
using System.Xml;
using ShelterNet.Files.Formats;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

/// <summary>OpenStreetMap's XML. OsmSharp's reader drops the positions that Overpass writes inside ways.</summary>
internal static class OsmXml
{
    public static void ForEach(Content content, WarningLog warnings, OsmType type, Action<OsmElement> read)
    {
        string wanted = type.ToString().ToLowerInvariant();
        try
        {
            using var xml = XmlReader.Create(content.OpenText(), new XmlReaderSettings { CheckCharacters = false });
            while (Advance(xml, content.File))
            {
                if (xml is not { NodeType: XmlNodeType.Element, Depth: 1 })
                {
                    continue;
                }

                if (xml.Name == wanted && xml["visible"] != "false" && xml["action"] != "delete")
                {
                    read(Element(xml, content.File));
                }
                else if (xml.Name == "remark" && type == OsmType.Way)
                {
                    warnings.Add(null, Notice.OverpassRemark, CellText.Quote(xml.ReadString()));
                }
            }
        }
        catch (XmlException problem)
        {
            throw content.File.Error(Refusal.DamagedOsm, " " + problem.Message);
        }
    }

    private static bool Advance(XmlReader xml, InputFile file)
    {
        Limits.Check(file.Name, xml.Depth, Limits.NestingDepth, Measure.Nesting);
        return xml.Read();
    }

    private static OsmElement Element(XmlReader xml, InputFile file)
    {
        var element = new OsmElement(Id(xml["id"] ?? xml["ref"]), OsmElement.NoTags) { Position = Position(xml) };
        if (xml.IsEmptyElement)
        {
            return element;
        }

        var tags = new Dictionary<string, string?>();
        var nodes = new List<OsmNodeRef>();
        var members = new List<OsmElement>();
        for (int depth = xml.Depth; Advance(xml, file) && xml.Depth > depth;)
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.Name : "")
            {
                case "tag":
                    tags[xml["k"] ?? ""] = xml["v"];
                    break;
                case "nd":
                    nodes.Add(new OsmNodeRef(Id(xml["ref"]), Position(xml)));
                    break;
                case "member" when xml["type"] == "way":
                    members.Add(Element(xml, file));
                    break;
            }
        }

        return element with { Tag = tags.GetValueOrDefault, Nodes = nodes, Members = members };
    }

    private static long Id(string? text) => long.TryParse(text, CultureInfo.InvariantCulture, out long id) ? id : 0;

    private static GeoPoint? Position(XmlReader xml) =>
        OsmElement.At(Numbers.Parse(xml["lat"] ?? ""), Numbers.Parse(xml["lon"] ?? ""));
}
