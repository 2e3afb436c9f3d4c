using System.Device.Gpio;
using ShelterNet.Board.Bench;
using ShelterNet.Board.Bench.Parts;
using DotNetPinMode = System.Device.Gpio.PinMode;

namespace ShelterNet.Terminal.Esp32;

/// <summary>System.Device.Gpio's own controller and pins, over the bench's wiring.</summary>
internal sealed class GpioController() : System.Device.Gpio.GpioController(new Driver())
{
    private sealed class Driver : GpioDriver
    {
        private readonly Dictionary<int, DotNetPinMode> _modes = [];

        protected override int PinCount => 49;

        private static Wiring Wiring => Interpreter.Current.Circuit.Wiring;

        protected override void OpenPin(int pinNumber) => _modes.Add(pinNumber, DotNetPinMode.Input);

        protected override void ClosePin(int pinNumber) => _modes.Remove(pinNumber);

        protected override bool IsPinModeSupported(int pinNumber, DotNetPinMode mode) => true;

        protected override DotNetPinMode GetPinMode(int pinNumber) => _modes[pinNumber];

        protected override void SetPinMode(int pinNumber, DotNetPinMode mode)
        {
            _modes[pinNumber] = mode;
            if (mode == DotNetPinMode.Output)
            {
                Wiring.Write(pinNumber, high: false);
            }
        }

        protected override PinValue Read(int pinNumber) => Wiring.Read(pinNumber);

        protected override void Write(int pinNumber, PinValue value) => Wiring.Write(pinNumber, (bool)value);

        // The board takes its edges from EventSink, so the callback has nothing to hear.
        protected override void AddCallbackForPinValueChangedEvent(
            int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) => Wiring.Arm(pinNumber);

        protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
            throw new NotSupportedException();

        protected override WaitForEventResult WaitForEvent(
            int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
            throw new NotSupportedException();
    }
}

internal static class PinMode
{
    public const DotNetPinMode InputPullUp = DotNetPinMode.InputPullUp;
    public const DotNetPinMode Output = DotNetPinMode.Output;

    /// <summary>.NET has no such mode. The wiring treats a high row as one that has let go.</summary>
    public const DotNetPinMode OutputOpenDrain = DotNetPinMode.Output;
}
