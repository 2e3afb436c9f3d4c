using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Terminals;

/// <summary>A page of labels for terminals' cases, so that each board gets to the shelter it was enrolled at.</summary>
internal static class TerminalLabels
{
    public const string FileName = "labels.html";

    /// <returns>Self-contained HTML in UTF-8.</returns>
    public static byte[] Page(IEnumerable<string> terminalIds, City city)
    {
        using Stream source = typeof(TerminalLabels).Assembly
            .GetManifestResourceStream(typeof(TerminalLabels), FileName)!;
        var page = XElement.Load(source, LoadOptions.PreserveWhitespace);
        XElement blank = page.Descendants("article").Single();
        blank.ReplaceWith(terminalIds.Select(city.FindDoor).OfType<Door>()
            .OrderBy(door => door.Shelter.Value).ThenBy(door => door.Id, StringComparer.Ordinal)
            .Select(door => Fill(blank, door, city[door.Shelter])).ToList());

        using var bytes = new MemoryStream();
        var settings = new XmlWriterSettings
        {
            OmitXmlDeclaration = true,
            CheckCharacters = false,
            Encoding = new UTF8Encoding(false),
        };
        using (var writer = XmlWriter.Create(bytes, settings))
        {
            writer.WriteDocType("html", null, null, null);
            page.WriteTo(writer);
        }

        return bytes.ToArray();
    }

    private static XElement Fill(XElement blank, Door door, ShelterRecord shelter)
    {
        var values = new Dictionary<string, string>
        {
            ["number"] = shelter.Number.Value.ToString(CultureInfo.InvariantCulture),
            ["name"] = shelter.Listing.Name,
            ["terminal"] = door.Id,
        };
        var label = new XElement(blank);
        foreach (XElement slot in label.Descendants("slot").ToList())
        {
            slot.ReplaceWith(values[slot.Attribute("name")!.Value]);
        }

        return label;
    }
}
