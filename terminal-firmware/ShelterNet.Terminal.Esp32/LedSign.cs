using System.Device.Spi;
using Iot.Device.Max7219;
using nanoFramework.Hardware.Esp32;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Board;

namespace ShelterNet.Terminal.Esp32;

/// <summary>The chain of MAX7219s. They hold their picture by themselves, so it stays lit while the board is busy or restarting.</summary>
internal sealed class LedSign
{
    /// <summary>Of 15. The power budget in hardware/README.md rests on it.</summary>
    private const int Brightness = 2;

    // Far below the chips' 10 MHz, for a chain a metre and a half long.
    private const int ClockHz = 500_000;

    // Noise can upset a chip's settings, and they cannot be read back.
    private const int SetUpEveryMs = 60_000;

    private readonly Max7219 _chain;
    private Frame? _shown;
    private long _setUpAtMs;

    public LedSign()
    {
        Configuration.SetPinFunction(Pins.SignData, DeviceFunction.SPI1_MOSI);
        Configuration.SetPinFunction(Pins.SignClock, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(Pins.SignUnusedInput, DeviceFunction.SPI1_MISO);
        var settings = new SpiConnectionSettings(1, Pins.SignLoad) { ClockFrequency = ClockHz, Mode = Max7219.SpiMode };
        _chain = new Max7219(SpiDevice.Create(settings), MatrixChain.Chips);
    }

    public void Show(Frame frame)
    {
        bool setUp = Door.UptimeMs >= _setUpAtMs;
        if (frame == _shown && !setUp)
        {
            return;
        }

        byte[][] digits = MatrixChain.DigitsOf(frame);
        if (setUp)
        {
            _chain.Init();
            _chain.Brightness(Brightness);
            _setUpAtMs = Door.UptimeMs + SetUpEveryMs;
        }

        _chain.WriteBuffer(digits);
        _shown = frame;
    }
}
