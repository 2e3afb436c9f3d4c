using ShelterNet.Protocol.Signs;

namespace ShelterNet.Board.Bench.Parts;

/// <summary>48 MAX7219s on FC-16 modules: the bytes on the bus go in, and the light comes out.</summary>
internal sealed class LedChain(Clock clock)
{
    private const int Chips = 48;
    private const int ChipsInRow = 24;
    private const int DecodeMode = 0x9;
    private const int Intensity = 0xA;
    private const int ScanLimit = 0xB;
    private const int Shutdown = 0xC;
    private const int DisplayTest = 0xF;

    // From the chip nearest the board.
    private readonly byte[][] _registers = [.. Enumerable.Range(0, Chips).Select(_ => new byte[16])];

    /// <summary>Called with the time after every transfer.</summary>
    public event Action<long>? Latched;

    /// <summary>96 bytes take 1.5 ms at 500 kHz.</summary>
    public long TransferMs { get; set; } = 2;

    public int[] Brightnesses => [.. _registers.Select(chip => (int)chip[Intensity]).Distinct()];

    /// <summary>As in <see cref="Frame.Columns"/>: from the left, with bit 0 at the top.</summary>
    public ushort[] Columns
    {
        get
        {
            ushort[] columns = new ushort[Frame.Width];
            for (int chip = 0; chip < Chips; chip++)
            {
                int right = Frame.Width - 1 - (8 * (chip % ChipsInRow));
                for (int digit = 0; digit < 8; digit++)
                {
                    int segments = Segments(_registers[chip], digit);
                    int y = (8 * (chip / ChipsInRow)) + digit;
                    for (int bit = 0; bit < 8; bit++)
                    {
                        columns[right - bit] |= (ushort)(((segments >> bit) & 1) << y);
                    }
                }
            }

            return columns;
        }
    }

    /// <summary>A chip wakes shut down, scanning one digit, with anything in its digits.</summary>
    public void PowerOn()
    {
        foreach (byte[] chip in _registers)
        {
            Array.Clear(chip);
            Array.Fill(chip, (byte)0xFF, 1, 8);
        }
    }

    /// <summary>What noise on the bus can do.</summary>
    public void Upset(int chip)
    {
        _registers[chip][DisplayTest] = 1;
        _registers[chip][Intensity] = 15;
        _registers[chip][3] ^= 0x5A;
    }

    /// <summary>The first two bytes are shifted furthest.</summary>
    public void Latch(ReadOnlySpan<byte> transfer)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(transfer.Length, 2 * Chips);
        for (int chip = 0; chip < Chips; chip++)
        {
            int at = 2 * (Chips - 1 - chip);
            _registers[chip][transfer[at] & 0xF] = transfer[at + 1];
        }

        Latched?.Invoke(clock.NowMs);
    }

    private static int Segments(byte[] chip, int digit)
    {
        if ((chip[DisplayTest] & 1) != 0)
        {
            return 0xFF;
        }

        bool lit = (chip[Shutdown] & 1) != 0 && digit <= (chip[ScanLimit] & 7) && chip[DecodeMode] == 0;
        return lit ? chip[1 + digit] : 0;
    }
}
