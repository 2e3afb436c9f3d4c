using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using ShelterNet.Files.Shelters;
using ShelterNet.Planning;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Tests;

/// <summary>Small files, made in memory.</summary>
internal static class Saved
{
    private static readonly XNamespace Spreadsheet = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly XNamespace Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private static readonly XNamespace Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>Shelters A, B and 007, and Z which a hazard left out.</summary>
    public static ShelterLookup Town =>
        new([new("A", "中央小学校", null, 10), new("B", "北公民館", null, 10), new("007", "南中学校", null, 10)], [new("Z", "川辺会館", null, 10)]);

    public static InputFile Text(string text) => Bytes(Encoding.UTF8.GetBytes(text));

    public static InputFile Bytes(byte[] bytes) => new("file", bytes);

    public static InputFile Encoded(string text, int codePage) => Bytes(CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes(text));

    public static Reading<ShelterList> List(string text, ShelterListOptions options = null) => ShelterListReader.Read(Text(text), options);

    public static IReadOnlyList<Shelter> Shelters(string text, ShelterListOptions options = null) => List(text, options).Value.Shelters;

    public static string Refusal(Func<object> read) => Assert.Throws<InputException>(read).Message;

    /// <summary>A workbook from CSV that has no quotes. Cells that are numbers are stored as numbers.</summary>
    public static InputFile Workbook(params (string Name, string Csv)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml", new XElement(Spreadsheet + "workbook", new XElement(Spreadsheet + "sheets", sheets.Select((sheet, n) =>
                new XElement(Spreadsheet + "sheet", new XAttribute("name", sheet.Name), new XAttribute("sheetId", n + 1), new XAttribute(Office + "id", $"r{n}"))))));
            Add("xl/_rels/workbook.xml.rels", new XElement(Package + "Relationships", sheets.Select((_, n) =>
                new XElement(Package + "Relationship", new XAttribute("Id", $"r{n}"), new XAttribute("Type", Office.NamespaceName + "/worksheet"), new XAttribute("Target", $"worksheets/sheet{n}.xml")))));
            foreach (var (n, sheet) in sheets.Index())
            {
                Add($"xl/worksheets/sheet{n}.xml", new XElement(Spreadsheet + "worksheet", new XElement(Spreadsheet + "sheetData", sheet.Csv.Split('\n').Select((line, row) =>
                    new XElement(Spreadsheet + "row", new XAttribute("r", row + 1), line.Split(',').Select((cell, column) => Cell($"{(char)('A' + column)}{row + 1}", cell)))))));
            }

            void Add(string path, XElement xml)
            {
                using var entry = zip.CreateEntry(path).Open();
                xml.Save(entry);
            }
        }

        return Bytes(bytes.ToArray());
    }

    private static XElement Cell(string reference, string text) =>
        new(Spreadsheet + "c", new XAttribute("r", reference), double.TryParse(text, out _) ? null : new XAttribute("t", "str"), new XElement(Spreadsheet + "v", text));
}
