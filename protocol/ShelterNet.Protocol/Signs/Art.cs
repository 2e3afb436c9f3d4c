using System;
using System.Collections;
using ShelterNet.Protocol.Lines;

namespace ShelterNet.Protocol.Signs;

/// <summary>Bitmaps in one style: a message to a terminal, a part of its configuration, or all that it holds.</summary>
public sealed class Art
{
    public const int NoStyle = 0;

    /// <summary>Every saying, and the names in a plan and in a standing plan.</summary>
    public const int MostPieces = (int)Phrases.Last + (2 * Limits.Blocks);

    private const string Kind = "art";

    private readonly ArrayList _pieces = new();

    // The pieces' keys, in their order, so that finding one is a single call into the runtime.
    private int[] _keys = new int[8];

    /// <summary>Changes with the coordinator's font or wording. A terminal that is sent another style drops what it holds.</summary>
    public int Style { get; set; }

    public int Count => _pieces.Count;

    public ArtPiece this[int index]
    {
        get => (ArtPiece)_pieces[index]!;
        set
        {
            _pieces[index] = value;
            _keys[index] = value.Key;
        }
    }

    /// <exception cref="MessageException">The bytes are not art.</exception>
    public static Art Parse(byte[] bytes) => Parse(bytes, checkBitmaps: true);

    public byte[] Encode()
    {
        var writer = new LineWriter(Kind);
        Write(writer);
        return writer.End();
    }

    public void Add(ArtPiece piece)
    {
        int count = _pieces.Count;
        if (count == _keys.Length)
        {
            int[] keys = new int[2 * count];
            Array.Copy(_keys, keys, count);
            _keys = keys;
        }

        _keys[count] = piece.Key;
        _pieces.Add(piece);
    }

    /// <summary>The piece's columns, or null.</summary>
    public ushort[]? Find(int key) => PieceOf(key)?.Columns;

    /// <param name="checkBitmaps">False leaves their text unread until they are drawn.</param>
    internal static Art Parse(byte[] bytes, bool checkBitmaps)
    {
        var reader = new LineReader(bytes, Kind);
        var art = new Art();
        while (reader.NextLine())
        {
            art.ReadLine(reader, checkBitmaps);
        }

        return art.Style != NoStyle ? art : throw reader.Problem("art needs 'style'");
    }

    internal bool Has(int key) => Array.IndexOf(_keys, key, 0, _pieces.Count) >= 0;

    internal ArtPiece? PieceOf(int key)
    {
        int index = Array.IndexOf(_keys, key, 0, _pieces.Count);
        return index < 0 ? null : this[index];
    }

    /// <summary>Takes the reader's present line if it is art.</summary>
    internal void ReadLine(LineReader reader, bool checkBitmaps)
    {
        if (reader.Key == "style")
        {
            Style = reader.Number(NoStyle, int.MaxValue);
        }
        else if (reader.Key == "piece")
        {
            if (Count == MostPieces)
            {
                throw reader.Problem("more than " + MostPieces + " pieces");
            }

            Add(ArtPiece.Read(reader, checkBitmaps));
        }
    }

    internal void Write(LineWriter writer)
    {
        writer.Line("style").Number(Style);
        for (int i = 0; i < Count; i++)
        {
            this[i].Write(writer.Line("piece"));
        }
    }
}
