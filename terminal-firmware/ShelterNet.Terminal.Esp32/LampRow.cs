using System.Device.Gpio;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Terminal.Esp32;

internal sealed class LampRow
{
    // In the order of the bits of Lamps.
    private static readonly int[] Numbers = { Pins.CountedLamp, Pins.OfflineLamp, Pins.FaultLamp, Pins.OverruledLamp, Pins.ByHandLamp };

    private readonly GpioPin[] _pins = new GpioPin[Numbers.Length];
    private Lamps _lit;

    public LampRow(GpioController gpio)
    {
        for (int i = 0; i < _pins.Length; i++)
        {
            _pins[i] = gpio.OpenPin(Numbers[i], PinMode.Output);
        }
    }

    public void Show(Lamps lit)
    {
        if (lit == _lit)
        {
            return;
        }

        for (int i = 0; i < _pins.Length; i++)
        {
            _pins[i].Write(((int)lit & (1 << i)) != 0 ? PinValue.High : PinValue.Low);
        }

        _lit = lit;
    }
}
