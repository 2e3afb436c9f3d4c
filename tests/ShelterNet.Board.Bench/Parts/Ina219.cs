namespace ShelterNet.Board.Bench.Parts;

/// <summary>The battery's gauge, with the settings that it wakes with.</summary>
internal sealed class Ina219
{
    public const int Address = 0x40;

    private const int BusVoltageRegister = 2;
    private const int ConversionReady = 0b10;

    public bool Fitted { get; set; } = true;

    /// <summary>A wire of the bus is held low, so each transfer takes the firmware's timeout of a second.</summary>
    public bool BusStuck { get; set; }

    public int Millivolts { get; set; } = 13_280;

    public int Transfers { get; set; }

    public int Register(int number) => number == BusVoltageRegister ? (Millivolts / 4 << 3) | ConversionReady : 0;
}
