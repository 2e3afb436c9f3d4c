namespace ShelterNet.Protocol;

/// <summary>CRC-32 as in zlib, a byte at a time: an interpreter is too slow to go bit by bit.</summary>
public static class Crc32
{
    private static readonly uint[] Table = MakeTable();

    public static uint Of(byte[] bytes, int start)
    {
        uint crc = 0xFFFFFFFF;
        for (int i = start; i < bytes.Length; i++)
        {
            crc = Table[(int)((crc ^ bytes[i]) & 0xFF)] ^ (crc >> 8);
        }

        return ~crc;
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
