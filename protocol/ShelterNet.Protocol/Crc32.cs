namespace ShelterNet.Protocol;

/// <summary>CRC-32 as in zlib. An interpreter takes 20 instructions a byte, so a board lends its own.</summary>
public static class Crc32
{
    // What every CRC-32 gives for the ASCII digits 1 to 9.
    private const uint CheckValue = 0xCBF43926;

    private static uint[]? _table;
    private static Function? _native;

    internal delegate uint Function(byte[] bytes, int start, int length);

    public static uint Of(byte[] bytes, int start)
    {
        // The ESP32 firmware's takes a 16-bit length, and is wrong for no bytes.
        int length = bytes.Length - start;
        if (_native is not null && length > 0 && length <= short.MaxValue)
        {
            return _native(bytes, start, length);
        }

        uint[] table = _table ??= MakeTable();
        uint crc = 0xFFFFFFFF;
        for (int i = start; i < bytes.Length; i++)
        {
            crc = table[(byte)(crc ^ bytes[i])] ^ (crc >> 8);
        }

        return ~crc;
    }

    /// <summary>Uses another implementation from now on, unless it gives the wrong check value.</summary>
    internal static bool TryUse(Function native)
    {
        byte[] digits = { 0, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39 };
        if (native(digits, 1, 9) != CheckValue)
        {
            return false;
        }

        _native = native;
        return true;
    }

    private static uint[] MakeTable()
    {
        uint[] table = new uint[256];
        for (int i = 0; i < table.Length; i++)
        {
            uint value = (uint)i;
            for (int bit = 0; bit < 8; bit++)
            {
                value = (value & 1) == 0 ? value >> 1 : 0xEDB88320 ^ (value >> 1);
            }

            table[i] = value;
        }

        return table;
    }
}
