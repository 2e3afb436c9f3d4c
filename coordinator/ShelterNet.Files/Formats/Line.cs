using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;

namespace ShelterNet.Files.Formats;

/// <summary>A row of cells, as the file holds them.</summary>
/// <param name="Number">As a spreadsheet shows it. Zero for a header that the file does not hold as a row.</param>
internal sealed record Line(int Number, string[] Cells)
{
    public static IEqualityComparer<Line> ByCells { get; } = EqualityComparer<Line>.Create((a, b) => a!.Cells.SequenceEqual(b!.Cells), HashOfCells);

    /// <summary>A feature's lines or polygons. A point is only in the cells, as a latitude and longitude.</summary>
    public Geometry? Shape { get; init; }

    /// <summary>By column: the text of a workbook's merged cell that began in a row above. Here it is blank.</summary>
    public Dictionary<int, string>? MergedFromAbove { get; set; }

    /// <summary>Set for a workbook's row that is hidden or struck through, and so perhaps not meant to count.</summary>
    public Notices.Notice? Doubt { get; init; }

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>How many cells are not blank, counting no further than <paramref name="atMost"/>.</summary>
    public int Filled(int atMost = 2)
    {
        int filled = 0;
        for (int column = 0; column < Cells.Length && filled < atMost; column++)
        {
            filled += string.IsNullOrWhiteSpace(Cells[column]) ? 0 : 1;
        }

        return filled;
    }

    /// <summary>Takes over the strings of equal cells in the line above. Most of a city's columns repeat, and need keeping only once.</summary>
    public Line Sharing(Line? above)
    {
        for (int column = 0; above is not null && column < Cells.Length; column++)
        {
            Cells[column] = Cells[column] == above[column] ? above[column] : Cells[column];
        }

        return this;
    }

    private static int HashOfCells(Line line)
    {
        var hash = default(HashCode);
        foreach (string cell in line.Cells)
        {
            hash.AddBytes(MemoryMarshal.AsBytes(cell.AsSpan()));
        }

        return hash.ToHashCode();
    }
}
