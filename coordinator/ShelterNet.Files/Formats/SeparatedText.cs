using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using ShelterNet.Files.Notices;

namespace ShelterNet.Files.Formats;

/// <summary>CSV and TSV. Each separator gives a sheet, and the one whose header makes sense is taken.</summary>
internal static class SeparatedText
{
    private const byte DosEndOfFile = 0x1A;

    public static IEnumerable<Sheet> Sheets(InputFile file, ArraySegment<byte> utf8, string encoding)
    {
        ArraySegment<byte> text = utf8[..utf8.AsSpan().TrimEnd(DosEndOfFile).Length];
        Limits.Check(file.Name, text.AsSpan().Count((byte)'\n'), Limits.Rows, Measure.Rows);
        return ",\t;|".Select(separator =>
            new Sheet($"{(separator == '\t' ? "TSV" : "CSV")}, {encoding}", Lines(file, text, separator)) { Separator = separator });
    }

    private static IEnumerable<Line> Lines(InputFile file, ArraySegment<byte> utf8, char separator)
    {
        int row = 1;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = Limits.CellCharacters,
            // A stray quote inside a cell is harmless (35°41'22"), but one that opens a cell swallows the rows after it.
            BadDataFound = bad =>
            {
                if (bad.Field.AsSpan().ContainsAny('\n', '\r'))
                {
                    throw file.Error(row, Refusal.OpenQuote);
                }
            },
        };
        using var text = new StreamReader(new MemoryStream(utf8.Array!, utf8.Offset, utf8.Count), Encoding.UTF8);
        using var parser = new CsvParser(text, configuration);
        for (; Advance(file, parser, row); row++)
        {
            Limits.Check(file.Name, parser.Count, Limits.Columns, Measure.Columns);
            string[] cells = new string[parser.Count];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = FormulaGuard.Remove(parser[column]);
            }

            yield return new Line(row, cells);
        }
    }

    private static bool Advance(InputFile file, CsvParser parser, int row)
    {
        try
        {
            return parser.Read();
        }
        catch (MaxFieldSizeException)
        {
            throw file.Error(row, Refusal.LongCell, Limits.CellCharacters);
        }
    }
}
