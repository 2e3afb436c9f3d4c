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

    /// <summary>Changes with the coordinator's font or wording. A terminal that is sent another style drops what it holds.</summary>
    public int Style { get; set; }

    public int Count => _pieces.Count;

    public ArtPiece this[int index]
    {
        get => (ArtPiece)_pieces[index]!;
        set => _pieces[index] = value;
    }

    /// <exception cref="MessageException">The bytes are not art.</exception>
    public static Art Parse(byte[] bytes)
    {
        var reader = new LineReader(bytes, Kind);
        var art = new Art();
        while (reader.NextLine())
        {
            art.ReadLine(reader);
        }

        return art.Style != NoStyle ? art : throw reader.Problem("art needs 'style'");
    }

    public byte[] Encode()
    {
        var writer = new LineWriter(Kind);
        Write(writer);
        return writer.End();
    }

    public void Add(ArtPiece piece) => _pieces.Add(piece);

    /// <summary>The piece's columns, or null.</summary>
    public ushort[]? Find(int key)
    {
        for (int i = 0; i < Count; i++)
        {
            if (this[i].Key == key)
            {
                return this[i].Columns;
            }
        }

        return null;
    }

    /// <summary>Takes the reader's present line if it is art.</summary>
    internal void ReadLine(LineReader reader)
    {
        if (reader.Key == "style")
        {
            Style = reader.Number(NoStyle, int.MaxValue);
        }
        else if (reader.Key == "piece")
        {
            Add(Count < MostPieces ? ArtPiece.Read(reader) : throw reader.Problem("more than " + MostPieces + " pieces"));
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
