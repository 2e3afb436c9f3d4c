namespace ShelterNet.Protocol.Lines;

/// <summary>Decodes Base64 from bytes, and refuses the same text on every runtime.</summary>
internal static class Base64Text
{
    /// <summary>Null where the text is not Base64.</summary>
    public static byte[]? Decode(byte[] text)
    {
        int length = text.Length;
        while (length > 0 && length > text.Length - 2 && text[length - 1] == '=')
        {
            length--;
        }

        byte[] bytes = new byte[length * 3 / 4];
        int bits = 0;
        int at = 0;
        for (int i = 0; i < length; i++)
        {
            int c = text[i];
            int value = c is >= 'A' and <= 'Z' ? c - 'A' : c is >= 'a' and <= 'z' ? c - 'a' + 26 : c is >= '0' and <= '9' ? c - '0' + 52
                : c == '+' ? 62 : c == '/' ? 63 : -1;
            if (value < 0)
            {
                return null;
            }

            bits = ((bits & 0xFF) << 6) | value;
            if ((i & 3) != 0)
            {
                bytes[at++] = (byte)(bits >> (6 - (2 * (i & 3))));
            }
        }

        return (text.Length & 3) == 0 ? bytes : null;
    }
}
