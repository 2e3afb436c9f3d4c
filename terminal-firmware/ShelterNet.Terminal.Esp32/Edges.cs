using System;
using System.Device.Gpio;
using nanoFramework.Runtime.Events;
using ShelterNet.Terminal.Board;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Terminal.Esp32;

/// <summary>
/// The beams and the large buttons, by interrupt. The firmware queues each edge with its time even while the
/// interpreter is held up by DNS, TLS or flash, but System.Device.Gpio drops that time, so this takes its place as
/// the events' processor.
/// </summary>
internal sealed class Edges : IEventProcessor, IEventListener
{
    private const int Count = 7;

    // The two beams come first, then the buttons in the order of Key from Admit.
    private const int Beams = 2;
    private const int LullMs = 1000;
    private const int IdleCheckMs = 60_000;

    private static readonly int[] Numbers =
    {
        Pins.OuterBeam, Pins.InnerBeam,
        Pins.AdmitButton, Pins.SendOnButton, Pins.LeaveButton, Pins.UndoButton, Pins.NewEventButton,
    };

    private readonly InputQueue _inputs;
    private readonly Keypad _keypad;
    private readonly BaseEvent _handled = new();
    private readonly GpioPin[] _pins = new GpioPin[Count];

    // As last queued.
    private readonly bool[] _high = new bool[Count];
    private long _checkAtMs;
    private bool _differedLastCheck;

    public Edges(GpioController gpio, InputQueue inputs, Keypad keypad)
    {
        _inputs = inputs;
        _keypad = keypad;
        EventSink.AddEventProcessor(EventCategory.Gpio, this);
        EventSink.AddEventListener(EventCategory.Gpio, this);
        lock (inputs)
        {
            for (int i = 0; i < Count; i++)
            {
                _pins[i] = gpio.OpenPin(Numbers[i], PinMode.InputPullUp);
                Arm(_pins[i]);
            }

            for (int i = 0; i < Count; i++)
            {
                Queue(i, (bool)_pins[i].Read());
            }

            inputs.TryAdd(InputQueue.Started, active: true, Door.UptimeMs);
        }
    }

    /// <summary>A pin interrupts only while it has a handler. Debounce stays off: it swallows short pulses.</summary>
    public static void Arm(GpioPin pin) => pin.ValueChanged += (_, _) => { };

    /// <summary>
    /// Reads the pins themselves after a lull, in case a queue overflowed. A level must differ twice, since the first
    /// time its edge may still be on its way.
    /// </summary>
    public void CatchUp()
    {
        if (Door.UptimeMs < _checkAtMs)
        {
            return;
        }

        lock (_inputs)
        {
            bool differs = false;
            for (int i = 0; i < Count; i++)
            {
                bool high = (bool)_pins[i].Read();
                differs |= high != _high[i];
                if (high != _high[i] && _differedLastCheck)
                {
                    Queue(i, high);
                }
            }

            _differedLastCheck = differs;
            _checkAtMs = Door.UptimeMs + (differs ? LullMs : IdleCheckMs);
        }
    }

    /// <param name="data1">Holds the pin's number in its upper half.</param>
    /// <param name="data2">The level after the edge.</param>
    /// <param name="time">From the scheduler's ticks, not the date.</param>
    public BaseEvent ProcessEvent(uint data1, uint data2, DateTime time)
    {
        int pin = (int)(data1 >> 16);
        bool high = data2 != 0;
        long edgeMs = time.Ticks / TimeSpan.TicksPerMillisecond;
        int index = Array.IndexOf(Numbers, pin, 0, Count);
        lock (_inputs)
        {
            long uptimeMs = Door.UptimeMs;
            if (index < 0)
            {
                _keypad.ColumnChanged(pin, high, edgeMs, uptimeMs);
                return _handled;
            }

            if (_inputs.TryAddEdge(SourceOf(index), IsActive(index, high), edgeMs, uptimeMs))
            {
                _high[index] = high;
            }

            _differedLastCheck = false;
            _checkAtMs = uptimeMs + LullMs;
        }

        return _handled;
    }

    public bool OnEvent(BaseEvent ev) => true;

    public void InitializeForEventSource()
    {
    }

    private static int SourceOf(int index) =>
        index < Beams ? InputQueue.OuterBeam + index : (int)Key.Admit + (index - Beams);

    // A receiver pulls its pin low while it sees light, so a cut wire reads as a broken beam. A button pulls low.
    private static bool IsActive(int index, bool high) => index < Beams ? high : !high;

    private void Queue(int index, bool high)
    {
        if (_inputs.TryAdd(SourceOf(index), IsActive(index, high), Door.UptimeMs))
        {
            _high[index] = high;
        }
    }
}
