using System;
using ShelterNet.Protocol.Lines;

namespace ShelterNet.Protocol.Signs;

/// <summary>A saying or a shelter's name, drawn by the coordinator. A long name is two pages of <see cref="SignPages.TextWidth"/> columns.</summary>
public sealed class ArtPiece
{
    public const int MostColumns = 2 * SignPages.TextWidth;

    // A piece that was read keeps its Base64, and a terminal decodes only the columns that it is about to show.
    private readonly byte[]? _base64;
    private ushort[]? _columns;

    public ArtPiece(int key, ushort[] columns)
    {
        Key = key;
        Width = columns.Length;
        _columns = columns;
    }

    private ArtPiece(int key, int width, byte[] base64)
    {
        Key = key;
        Width = width;
        _base64 = base64;
    }

    /// <summary>A <see cref="Phrase"/>, or a <see cref="Plans.Place.NameKey"/>.</summary>
    public int Key { get; }

    public ushort[] Columns => _columns ??= Slice(0, Width);

    internal int Width { get; }

    /// <param name="check">False leaves the text unread. A part that then proves damaged is drawn blank.</param>
    internal static ArtPiece Read(LineReader reader, bool check)
    {
        int key = reader.Number(1, int.MaxValue);
        byte[] base64 = reader.Rest(((2 * MostColumns) + 2) / 3 * 4);
        int bytes = Base64Text.ByteCount(base64);
        if (bytes < 0 || (check && Base64Text.DecodeWords(base64, 0, (bytes + 1) / 2) is null))
        {
            throw reader.Problem("'piece' is not Base64");
        }

        if (bytes % 2 != 0 || bytes > 2 * MostColumns)
        {
            throw reader.Problem("a piece is at most " + MostColumns + " columns of two bytes");
        }

        return new ArtPiece(key, bytes / 2, base64);
    }

    /// <summary>The columns from <paramref name="left"/>, as far as there are any.</summary>
    internal ushort[] Slice(int left, int mostColumns)
    {
        int count = Width - left < mostColumns ? Width - left : mostColumns;
        if (_columns is null)
        {
            return Base64Text.DecodeWords(_base64!, left, count) ?? new ushort[count];
        }

        ushort[] slice = new ushort[count];
        Array.Copy(_columns, left, slice, 0, count);
        return slice;
    }

    internal void Write(LineWriter line)
    {
        if (_columns is null)
        {
            line.Number(Key).Verbatim(_base64!);
            return;
        }

        byte[] bytes = new byte[2 * Columns.Length];
        for (int x = 0; x < Columns.Length; x++)
        {
            bytes[2 * x] = (byte)(Columns[x] & 0xFF);
            bytes[(2 * x) + 1] = (byte)(Columns[x] >> 8);
        }

        line.Number(Key).Base64(bytes);
    }
}
