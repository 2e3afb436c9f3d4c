using NetTopologySuite.Geometries;

namespace ShelterNet.Files.Layers;

/// <summary>The grid squares of JIS X 0410: 8 digits for 1 km, and one more for each halving, down to 125 m.</summary>
internal static class MeshCode
{
    /// <summary>Null for anything that is not such a code within Japan.</summary>
    public static Envelope? Bounds(string code)
    {
        if (code.Length is < 8 or > 11 || !code.All(char.IsAsciiDigit))
        {
            return null;
        }

        int[] digit = [.. code.Select(c => c - '0')];
        int row = (10 * digit[0]) + digit[1], column = (10 * digit[2]) + digit[3];
        if (row is < 30 or > 68 || column is < 22 or > 53 || digit[4] > 7 || digit[5] > 7
            || digit[8..].Any(quarter => quarter is < 1 or > 4))
        {
            return null;
        }

        // Counted in cells, so that neighbours share their edges exactly. A first-order square has 80 by 80 of 1 km.
        int north = (row * 80) + (digit[4] * 10) + digit[6], east = (column * 80) + (digit[5] * 10) + digit[7];
        double cells = 80;
        foreach (int quarter in digit[8..])
        {
            (north, east, cells) = ((2 * north) + ((quarter - 1) / 2), (2 * east) + ((quarter - 1) % 2), 2 * cells);
        }

        return new Envelope(
            100 + (east / cells), 100 + ((east + 1) / cells), north / cells / 1.5, (north + 1) / cells / 1.5);
    }
}
