using ShelterNet.Protocol.Lines;

namespace ShelterNet.Protocol.Signs;

/// <summary>A saying or a shelter's name, drawn by the coordinator. A long name is two pages of <see cref="SignPages.TextWidth"/> columns.</summary>
public sealed class ArtPiece
{
    public const int MostColumns = 2 * SignPages.TextWidth;

    public ArtPiece(int key, ushort[] columns)
    {
        Key = key;
        Columns = columns;
    }

    /// <summary>A <see cref="Phrase"/>, or a <see cref="Plans.Place.NameKey"/>.</summary>
    public int Key { get; }

    public ushort[] Columns { get; }

    internal static ArtPiece Read(LineReader reader)
    {
        int key = reader.Number(1, int.MaxValue);
        byte[] bytes = reader.Base64(2 * MostColumns);
        if (bytes.Length % 2 != 0 || bytes.Length > 2 * MostColumns)
        {
            throw reader.Problem("a piece is at most " + MostColumns + " columns of two bytes");
        }

        ushort[] columns = new ushort[bytes.Length / 2];
        for (int x = 0; x < columns.Length; x++)
        {
            columns[x] = (ushort)(bytes[2 * x] | (bytes[(2 * x) + 1] << 8));
        }

        return new ArtPiece(key, columns);
    }

    internal void Write(LineWriter line)
    {
        byte[] bytes = new byte[2 * Columns.Length];
        for (int x = 0; x < Columns.Length; x++)
        {
            bytes[2 * x] = (byte)(Columns[x] & 0xFF);
            bytes[(2 * x) + 1] = (byte)(Columns[x] >> 8);
        }

        line.Number(Key).Base64(bytes);
    }
}
