using System.Text;

namespace ShelterNet.Cli;

/// <summary>Columns for a terminal, lined up even where names are in Japanese.</summary>
internal static class TextTable
{
    /// <summary>A column in which no cell holds a letter is set to the right, as numbers are.</summary>
    public static void Write(TextWriter output, string[] header, IEnumerable<string[]> rows)
    {
        string[][] lines = [header, .. rows.Select(row => row.Select(Printable).ToArray())];
        int[] widths = [.. header.Select((_, column) => lines.Max(line => Width(line[column])))];
        bool[] numeric = [.. header.Select((_, column) => !lines.Skip(1).Any(line => line[column].Any(char.IsLetter)))];
        foreach (string[] line in lines)
        {
            IEnumerable<string> cells = line.Select((cell, column) =>
            {
                string padding = new(' ', widths[column] - Width(cell));
                return numeric[column] ? padding + cell : cell + padding;
            });
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }

    private static string Printable(string cell) => string.Concat(cell.Select(c => char.IsControl(c) ? ' ' : c));

    private static int Width(string cell) => cell.EnumerateRunes().Sum(rune => IsWide(rune) ? 2 : 1);

    private static bool IsWide(Rune rune) =>
        rune.Value is (>= 0x2E80 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) or (>= 0xFF01 and <= 0xFF60) or >= 0x1F300;
}
