using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace ShelterNet.Files.Formats;

/// <summary>Finds the rows of an .xlsx that have text struck through, which ExcelDataReader does not tell.</summary>
internal static class StruckCells
{
    /// <summary>Row numbers by the name of their sheet.</summary>
    public static ILookup<string, int> RowsIn(ZipArchive zip)
    {
        XElement? styles = Load(zip, "xl/styles.xml");
        HashSet<string> fonts = Places(Named(styles, "fonts").SelectMany(all => all.Elements()), IsStruck);
        HashSet<string> formats = Places(
            Named(styles, "cellXfs").SelectMany(all => all.Elements()),
            format => fonts.Contains(Attribute(format, "fontId")));
        HashSet<string> texts = StruckTexts(zip);
        XElement? links = Load(zip, "xl/_rels/workbook.xml.rels");
        var rows =
            from sheet in Named(Load(zip, "xl/workbook.xml"), "sheet")
            where formats.Count + texts.Count > 0
            join link in Named(links, "Relationship") on Attribute(sheet, "id") equals Attribute(link, "Id")
            let target = Attribute(link, "Target")
            from row in Rows(zip.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}"), formats, texts)
            select (Sheet: Attribute(sheet, "name"), Row: row);
        return rows.ToLookup(each => each.Sheet, each => each.Row);
    }

    /// <summary>The shared strings of which only a part is struck through.</summary>
    private static HashSet<string> StruckTexts(ZipArchive zip)
    {
        var struck = new HashSet<string>();
        int place = -1;
        foreach (XmlReader element in Elements(zip.GetEntry("xl/sharedStrings.xml")))
        {
            if (element.LocalName == "si")
            {
                place++;
            }
            else if (element.LocalName == "strike" && element["val"] is not ("0" or "false"))
            {
                struck.Add(place.ToString(CultureInfo.InvariantCulture));
            }
        }

        return struck;
    }

    private static IEnumerable<int> Rows(ZipArchiveEntry? sheet, HashSet<string> formats, HashSet<string> texts)
    {
        int row = 0;
        bool struck = false, shared = false;
        foreach (XmlReader element in Elements(sheet))
        {
            if (element.LocalName == "row")
            {
                row = int.TryParse(element["r"], CultureInfo.InvariantCulture, out int number) ? number : row + 1;
            }
            else if (element.LocalName == "c")
            {
                (struck, shared) = (formats.Contains(element["s"] ?? "0"), element["t"] == "s");
            }
            else if (element.LocalName is "v" or "is" && (struck || (shared && texts.Contains(element.ReadString()))))
            {
                yield return row;
            }
        }
    }

    private static IEnumerable<XmlReader> Elements(ZipArchiveEntry? entry)
    {
        if (entry is null)
        {
            yield break;
        }

        using Stream stream = entry.Open();
        using var xml = XmlReader.Create(stream, new XmlReaderSettings { CheckCharacters = false });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }

    private static bool IsStruck(XElement font) =>
        Named(font, "strike").Any(strike => Attribute(strike, "val") is not ("0" or "false"));

    private static HashSet<string> Places(IEnumerable<XElement> elements, Func<XElement, bool> wanted) =>
        [.. elements.Index().Where(e => wanted(e.Item)).Select(e => e.Index.ToString(CultureInfo.InvariantCulture))];

    private static XElement? Load(ZipArchive zip, string path)
    {
        using Stream? stream = zip.GetEntry(path)?.Open();
        using XmlReader? xml = stream is null ? null : XmlReader.Create(stream);
        return xml is null ? null : XElement.Load(xml);
    }

    private static IEnumerable<XElement> Named(XElement? root, string name) =>
        root?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    private static string Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value ?? "";
}
