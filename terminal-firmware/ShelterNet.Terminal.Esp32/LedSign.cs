using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Board;

namespace ShelterNet.Terminal.Esp32;

/// <summary>
/// The chain of MAX7219s. They hold their picture by themselves, so it stays lit while the board is busy or
/// restarting. Iot.Device.Max7219 is not used: it takes 13,000 instructions a page, and blanks the sign to set it up.
/// </summary>
internal sealed class LedSign
{
    /// <summary>Of 15. The power budget in hardware/README.md rests on it.</summary>
    private const int Brightness = 2;

    // Far below the chips' 10 MHz, for a chain a metre and a half long.
    private const int ClockHz = 500_000;

    // Noise can upset a chip's settings and picture, and they cannot be read back.
    private const int SetUpEveryMs = 60_000;

    private const int DecodeModeRegister = 0x09;
    private const int IntensityRegister = 0x0A;
    private const int ScanLimitRegister = 0x0B;
    private const int ShutdownRegister = 0x0C;
    private const int DisplayTestRegister = 0x0F;

    private readonly SpiDevice _bus;
    private readonly byte[][] _picture = MatrixChain.NewTransfers();

    // Sent after the picture, because a chip wakes with anything in its digits.
    private readonly byte[][] _settings =
    {
        MatrixChain.ToAll(DisplayTestRegister, 0),
        MatrixChain.ToAll(DecodeModeRegister, 0),
        MatrixChain.ToAll(ScanLimitRegister, MatrixChain.Digits - 1),
        MatrixChain.ToAll(IntensityRegister, Brightness),
        MatrixChain.ToAll(ShutdownRegister, 1),
    };

    private Frame? _shown;
    private long _setUpAtMs;

    public LedSign()
    {
        Configuration.SetPinFunction(Pins.SignData, DeviceFunction.SPI1_MOSI);
        Configuration.SetPinFunction(Pins.SignClock, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(Pins.SignUnusedInput, DeviceFunction.SPI1_MISO);
        var settings = new SpiConnectionSettings(1, Pins.SignLoad) { ClockFrequency = ClockHz, Mode = SpiMode.Mode0 };
        _bus = SpiDevice.Create(settings);
    }

    public void Show(Frame frame)
    {
        bool setUp = Door.UptimeMs >= _setUpAtMs;
        if (frame == _shown && !setUp)
        {
            return;
        }

        MatrixChain.Fill(_picture, frame);
        Send(_picture);
        if (setUp)
        {
            Send(_settings);
            _setUpAtMs = Door.UptimeMs + SetUpEveryMs;
        }

        _shown = frame;
    }

    private void Send(byte[][] transfers)
    {
        foreach (byte[] transfer in transfers)
        {
            _bus.Write(transfer);
        }
    }
}
