using System;
using ShelterNet.Protocol.Lines;

namespace ShelterNet.Protocol.Signs;

/// <summary>What a report says of its terminal's bitmaps. The coordinator answers from this alone, and remembers nothing.</summary>
public sealed class ArtStock
{
    public ArtStock(int style, int[] wanted)
    {
        Style = style;
        Wanted = wanted;
    }

    /// <summary>Of a terminal that has no use for bitmaps.</summary>
    public static ArtStock None { get; } = new(Art.NoStyle, new int[0]);

    public int Style { get; }

    /// <summary>The keys of the pieces that the terminal needs and lacks.</summary>
    public int[] Wanted { get; }

    internal static ArtStock Read(LineReader reader)
    {
        int style = reader.Number(Art.NoStyle, int.MaxValue);
        int[] keys = new int[Art.MostPieces];
        int count = 0;
        while (count < keys.Length && reader.HasValue)
        {
            keys[count++] = reader.Number(1, int.MaxValue);
        }

        int[] wanted = new int[count];
        Array.Copy(keys, wanted, count);
        return new ArtStock(style, wanted);
    }

    internal void Write(LineWriter line)
    {
        line.Number(Style);
        foreach (int key in Wanted)
        {
            line.Number(key);
        }
    }
}
