using System.Device.Gpio;

namespace ShelterNet.Terminal.Esp32;

/// <summary>DONE of the TPL5010, which resets the board 30 to 60 s after the last pulse.</summary>
internal sealed class WatchdogPin
{
    // Not at every pass, because nanoCLR puts each PinValue on the heap.
    private const int PulseEveryMs = 5000;

    private readonly GpioPin _done;
    private long _pulseAtMs;

    public WatchdogPin(GpioController gpio) => _done = gpio.OpenPin(Pins.WatchdogDone, PinMode.Output);

    public void Feed()
    {
        if (Door.UptimeMs >= _pulseAtMs)
        {
            _pulseAtMs = Door.UptimeMs + PulseEveryMs;
            _done.Write(PinValue.High);
            _done.Write(PinValue.Low);
        }
    }
}
