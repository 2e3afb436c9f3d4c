using System;

namespace ShelterNet.Protocol.Lines;

/// <summary>Decodes Base64 from bytes, and refuses the same text on every runtime.</summary>
internal static class Base64Text
{
    private const string Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    private static sbyte[]? _values;

    /// <summary>By character code. Any that is not in the alphabet has -1, which makes its group negative.</summary>
    private static sbyte[] Values => _values ??= MakeValues();

    /// <summary>How many bytes the text stands for, or -1 where no Base64 has its length.</summary>
    public static int ByteCount(byte[] text)
    {
        int length = text.Length;
        if ((length & 3) != 0)
        {
            return -1;
        }

        int padding = length == 0 || text[length - 1] != '=' ? 0 : text[length - 2] != '=' ? 1 : 2;
        return (length / 4 * 3) - padding;
    }

    /// <summary>Null where the text is not Base64.</summary>
    public static byte[]? Decode(byte[] text)
    {
        int count = ByteCount(text);
        if (count < 0)
        {
            return null;
        }

        sbyte[] values = Values;
        byte[] part = Unpadded(text, 0, text.Length);
        byte[] bytes = new byte[part.Length / 4 * 3];
        for (int i = 0, at = 0; i < part.Length; i += 4, at += 3)
        {
            int bits = (values[part[i]] << 18) | (values[part[i + 1]] << 12)
                | (values[part[i + 2]] << 6) | (int)values[part[i + 3]];
            if (bits < 0)
            {
                return null;
            }

            bytes[at] = (byte)(bits >> 16);
            bytes[at + 1] = (byte)(bits >> 8);
            bytes[at + 2] = (byte)bits;
        }

        byte[] exact = new byte[count];
        Array.Copy(bytes, exact, count);
        return exact;
    }

    /// <summary>Decodes only some of the text's 16-bit words, which stand low byte first.</summary>
    /// <returns>Null where that part of the text is not Base64.</returns>
    public static ushort[]? DecodeWords(byte[] text, int first, int count)
    {
        // Eight characters are three words.
        int skipped = first % 3;
        int groups = (skipped + count + 2) / 3;
        sbyte[] values = Values;
        byte[] part = Unpadded(text, first / 3 * 8, groups * 8);
        ushort[] words = new ushort[groups * 3];
        for (int i = 0, at = 0; i < part.Length; i += 8, at += 3)
        {
            int front = (values[part[i]] << 18) | (values[part[i + 1]] << 12)
                | (values[part[i + 2]] << 6) | (int)values[part[i + 3]];
            int back = (values[part[i + 4]] << 18) | (values[part[i + 5]] << 12)
                | (values[part[i + 6]] << 6) | (int)values[part[i + 7]];
            if ((front | back) < 0)
            {
                return null;
            }

            words[at] = (ushort)((front >> 16) | (front & 0xFF00));
            words[at + 1] = (ushort)((byte)front | (back >> 16 << 8));
            words[at + 2] = (ushort)((byte)(back >> 8) | (back << 8));
        }

        ushort[] exact = new ushort[count];
        Array.Copy(words, skipped, exact, 0, count);
        return exact;
    }

    /// <summary>A part of the text, with the digit for zero in place of padding and past the end.</summary>
    private static byte[] Unpadded(byte[] text, int start, int length)
    {
        int digits = (((ByteCount(text) * 4) + 2) / 3) - start;
        digits = digits < length ? digits : length;
        byte[] part = new byte[length];
        Array.Copy(text, start, part, 0, digits);
        for (int i = digits; i < length; i++)
        {
            part[i] = (byte)'A';
        }

        return part;
    }

    private static sbyte[] MakeValues()
    {
        sbyte[] values = new sbyte[256];
        values[0] = -1;
        for (int filled = 1; filled < values.Length; filled *= 2)
        {
            Array.Copy(values, 0, values, filled, filled);
        }

        char[] alphabet = Alphabet.ToCharArray();
        for (int i = 0; i < alphabet.Length; i++)
        {
            values[alphabet[i]] = (sbyte)i;
        }

        return values;
    }
}
