using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using ShelterNet.Files.Notices;
using ShelterNet.Planning;

namespace ShelterNet.Files.Formats;

/// <summary>Excel workbooks, .xlsx and .xls.</summary>
internal static class Workbook
{
    // The library asks for a Windows code page even where the file needs none.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Is(InputFile file) => IsZip(file) || file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The sheets that are not hidden.</summary>
    public static List<Sheet> Sheets(InputFile file)
    {
        try
        {
            if (IsZip(file))
            {
                // An entry is never unpacked past the length that it declares.
                using var zip = new ZipArchive(file.Open());
                long unpacked = zip.Entries.Sum(entry => Math.Clamp(entry.Length, 0, int.MaxValue));
                Limits.CheckUnpacked(file.Name, unpacked);
                if (unpacked > Limits.AlwaysUnpackedBytes)
                {
                    Limits.Check(file.Name, unpacked / file.Bytes.Length, Limits.UnpackedTimes, Measure.UnpackedTimes);
                }
            }

            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(file.Open());
            var sheets = new List<Sheet>();
            long cells = 0;
            do
            {
                if (reader.VisibleState == "visible")
                {
                    cells += (long)reader.RowCount * reader.FieldCount;
                    Limits.Check(file.Name, reader.RowCount, Limits.Rows, Measure.Rows);
                    Limits.Check(file.Name, reader.FieldCount, Limits.Columns, Measure.Columns);
                    Limits.Check(file.Name, cells, Limits.Cells, Measure.Cells);
                    sheets.Add(new Sheet($"Excel, sheet \"{reader.Name}\"", Lines(reader)) { Name = reader.Name });
                }
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (InvalidPasswordException)
        {
            throw file.Error(Refusal.LockedWorkbook);
        }
        catch (Exception problem) when (problem is not InputException)
        {
            // The library reports damage with whichever exception it runs into.
            throw file.Error(Refusal.DamagedWorkbook);
        }
    }

    private static bool IsZip(InputFile file) => file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static List<Line> Lines(IExcelDataReader reader)
    {
        var lines = new List<Line>();
        while (reader.Read())
        {
            string[] cells = new string[reader.FieldCount];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = reader.GetValue(column) switch
                {
                    null => "",
                    string text => text,
                    DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
                    var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
                };
            }

            lines.Add(new Line(lines.Count + 1, cells).Sharing(lines.LastOrDefault()));
        }

        return lines;
    }
}
