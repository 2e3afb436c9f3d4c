using System;

namespace ShelterNet.Protocol.Signs;

/// <summary>Every pixel of the LED sign at one moment. Here and in all bitmaps a column is a <c>ushort</c>, with bit 0 at the top.</summary>
public sealed class Frame
{
    public const int Width = 192;
    public const int Height = 16;

    /// <summary>From the left, as seen by someone reading the sign.</summary>
    public ushort[] Columns { get; } = new ushort[Width];

    public bool IsLit(int x, int y) => ((Columns[x] >> y) & 1) != 0;

    /// <summary>Copies a bitmap to the middle of a span of columns. What does not fit is cut off at the right.</summary>
    internal void Centre(ushort[] bitmap, int left, int width)
    {
        int length = bitmap.Length < width ? bitmap.Length : width;
        if (length > 0)
        {
            Array.Copy(bitmap, 0, Columns, left + ((width - length) / 2), length);
        }
    }

    internal void Invert(int left, int width)
    {
        for (int x = left; x < left + width; x++)
        {
            Columns[x] = (ushort)(Columns[x] ^ 0xFFFF);
        }
    }
}
