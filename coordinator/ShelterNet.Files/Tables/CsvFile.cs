using System.Globalization;
using System.Text;
using CsvHelper;
using ShelterNet.Files.Formats;

namespace ShelterNet.Files.Tables;

/// <summary>CSV that Japanese Excel opens rightly (UTF-8 with a byte-order mark, CRLF) and that cannot carry a formula.</summary>
internal static class CsvFile
{
    /// <param name="rows">Cells may be text, numbers, booleans (1 or 0), times, or null for a blank.</param>
    public static byte[] ToBytes(IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows)
    {
        using var bytes = new MemoryStream();
        using (var csv = new CsvWriter(new StreamWriter(bytes, Encoding.UTF8), CultureInfo.InvariantCulture))
        {
            foreach (IEnumerable<object?> row in rows.Prepend(header))
            {
                foreach (string cell in row.Select(Cell))
                {
                    // Some spreadsheets also split at semicolons and tabs, which would start a new, unguarded cell.
                    csv.WriteField(cell, cell.Any(",;\t\"\r\n".Contains) || cell != cell.Trim());
                }

                csv.NextRecord();
            }
        }

        return bytes.ToArray();
    }

    private static string Cell(object? value) => value switch
    {
        null => "",
        bool flag => flag ? "1" : "0",
        int or long or double or float or decimal => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        DateTimeOffset time => time.ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture),
        _ => FormulaGuard.Add(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };
}
