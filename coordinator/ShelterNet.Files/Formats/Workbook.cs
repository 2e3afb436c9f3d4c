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

    public static bool Is(InputFile file) =>
        file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..] || (Archive.IsZip(file) && HoldsWorkbook(file));

    /// <summary>The sheets that are not hidden.</summary>
    public static List<Sheet> Sheets(InputFile file)
    {
        try
        {
            ILookup<string, int>? struck = null;
            if (Archive.IsZip(file))
            {
                // An entry is never unpacked past the length that it declares.
                using var zip = new ZipArchive(file.Open());
                long unpacked = zip.Entries.Sum(entry => Math.Clamp(entry.Length, 0, int.MaxValue));
                Limits.CheckUnpacked(file.Name, unpacked);
                if (unpacked > Limits.AlwaysUnpackedBytes)
                {
                    Limits.Check(file.Name, unpacked / file.Bytes.Length, Limits.UnpackedTimes, Measure.UnpackedTimes);
                }

                struck = StruckCells.RowsIn(zip);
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
                    List<Line> lines = Lines(reader, [.. struck?[reader.Name] ?? []]);
                    NoteMergedCells(file, reader, lines);
                    sheets.Add(new Sheet($"Excel, sheet \"{reader.Name}\"", lines) { Name = reader.Name });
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

    private static bool HoldsWorkbook(InputFile file)
    {
        try
        {
            using var zip = new ZipArchive(file.Open());
            return zip.Entries.Any(entry =>
                entry.FullName.Replace('\\', '/').StartsWith("xl/workbook", StringComparison.OrdinalIgnoreCase));
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static void NoteMergedCells(InputFile file, IExcelDataReader reader, List<Line> lines)
    {
        long cells = 0;
        foreach (CellRange range in reader.MergeCells ?? [])
        {
            for (int row = range.FromRow + 1; row <= range.ToRow && row < lines.Count; row++)
            {
                Limits.Check(file.Name, ++cells, Limits.Cells, Measure.Cells);
                (lines[row].MergedFromAbove ??= [])[range.FromColumn] = lines[range.FromRow][range.FromColumn];
            }
        }
    }

    private static List<Line> Lines(IExcelDataReader reader, HashSet<int> struckRows)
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

            Notice? doubt = reader.RowHeight == 0 ? Notice.HiddenRow : null;
            doubt ??= struckRows.Contains(lines.Count + 1) ? Notice.StruckRow : null;
            lines.Add(new Line(lines.Count + 1, cells) { Doubt = doubt }.Sharing(lines.LastOrDefault()));
        }

        return lines;
    }
}
