using ShelterNet.Protocol.Signs;

namespace ShelterNet.Terminal.Board;

/// <summary>
/// Where each pixel lies in a chain of FC-16 MAX7219 modules. Seen from the front, the chain runs right to left along
/// the upper row and then the lower; in each chip a digit is a row from the top, with bit 7 at the left.
/// </summary>
public static class MatrixChain
{
    public const int Chips = 2 * ChipsInRow;

    private const int ChipsInRow = Frame.Width / 8;

    /// <summary>The eight digits of each chip, from the one nearest the board.</summary>
    public static byte[][] DigitsOf(Frame frame)
    {
        byte[][] chips = new byte[Chips][];
        for (int chip = 0; chip < Chips; chip++)
        {
            byte[] digits = new byte[8];
            int left = Frame.Width - (8 * ((chip % ChipsInRow) + 1));
            for (int x = 0; x < 8; x++)
            {
                int column = (frame.Columns[left + x] >> (8 * (chip / ChipsInRow))) & 0xFF;
                for (int y = 0; column != 0; y++, column >>= 1)
                {
                    digits[y] |= (byte)((column & 1) << (7 - x));
                }
            }

            chips[chip] = digits;
        }

        return chips;
    }
}
