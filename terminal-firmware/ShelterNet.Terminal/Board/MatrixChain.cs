using ShelterNet.Protocol.Signs;

namespace ShelterNet.Terminal.Board;

/// <summary>
/// Where each pixel lies in a chain of FC-16 MAX7219 modules. Seen from the front, the chain runs right to left along
/// the upper row and then the lower; in each chip a digit is a row from the top, with bit 7 at the left.
/// </summary>
public static class MatrixChain
{
    public const int Chips = 2 * ChipsInRow;

    internal const int Digits = 8;

    /// <summary>One transfer gives each chip a register and its value, the furthest chip first.</summary>
    internal const int TransferBytes = 2 * Chips;

    private const int ChipsInRow = Frame.Width / 8;

    private static long[]? _spread;

    /// <summary>The eight digits of each chip, from the one nearest the board.</summary>
    public static byte[][] DigitsOf(Frame frame)
    {
        byte[][] transfers = NewTransfers();
        Fill(transfers, frame);
        byte[][] chips = new byte[Chips][];
        for (int chip = 0; chip < Chips; chip++)
        {
            chips[chip] = new byte[Digits];
            for (int digit = 0; digit < Digits; digit++)
            {
                chips[chip][digit] = transfers[digit][TransferBytes - 1 - (2 * chip)];
            }
        }

        return chips;
    }

    /// <summary>The transfer that gives one register of every chip the same value.</summary>
    internal static byte[] ToAll(int register, int value)
    {
        byte[] transfer = new byte[TransferBytes];
        for (int at = 0; at < TransferBytes; at += 2)
        {
            transfer[at] = (byte)register;
            transfer[at + 1] = (byte)value;
        }

        return transfer;
    }

    /// <summary>The transfers of a blank picture, one for each digit. Digits are registers 1 to 8.</summary>
    internal static byte[][] NewTransfers()
    {
        _spread ??= MakeSpread();
        byte[][] transfers = new byte[Digits][];
        for (int digit = 0; digit < Digits; digit++)
        {
            transfers[digit] = ToAll(digit + 1, 0);
        }

        return transfers;
    }

    /// <summary>Puts a picture into <see cref="NewTransfers"/>. Unrolled, since loops would treble its cost.</summary>
    internal static void Fill(byte[][] transfers, Frame frame)
    {
        long[] spread = _spread!;
        ushort[] columns = frame.Columns;
        for (int x = 0; x < Frame.Width; x += 8)
        {
            int a = columns[x], b = columns[x + 1], c = columns[x + 2], d = columns[x + 3];
            int e = columns[x + 4], f = columns[x + 5], g = columns[x + 6], h = columns[x + 7];
            long upper = (spread[(byte)a] << 7) | (spread[(byte)b] << 6) | (spread[(byte)c] << 5)
                | (spread[(byte)d] << 4) | (spread[(byte)e] << 3) | (spread[(byte)f] << 2)
                | (spread[(byte)g] << 1) | spread[(byte)h];
            long lower = (spread[a >> 8] << 7) | (spread[b >> 8] << 6) | (spread[c >> 8] << 5)
                | (spread[d >> 8] << 4) | (spread[e >> 8] << 3) | (spread[f >> 8] << 2)
                | (spread[g >> 8] << 1) | spread[h >> 8];

            // The furthest chip is the lower row's leftmost.
            int at = (x / 4) + 1;
            Put(transfers, at, lower);
            Put(transfers, at + (2 * ChipsInRow), upper);
        }
    }

    private static void Put(byte[][] transfers, int at, long digits)
    {
        transfers[0][at] = (byte)digits;
        transfers[1][at] = (byte)(digits >> 8);
        transfers[2][at] = (byte)(digits >> 16);
        transfers[3][at] = (byte)(digits >> 24);
        transfers[4][at] = (byte)(digits >> 32);
        transfers[5][at] = (byte)(digits >> 40);
        transfers[6][at] = (byte)(digits >> 48);
        transfers[7][at] = (byte)(digits >> 56);
    }

    /// <summary>For each byte, the number whose byte n is its bit n.</summary>
    private static long[] MakeSpread()
    {
        long[] spread = new long[256];
        for (int bits = 1; bits < spread.Length; bits++)
        {
            spread[bits] = (spread[bits >> 1] << 8) + (bits & 1);
        }

        return spread;
    }
}
