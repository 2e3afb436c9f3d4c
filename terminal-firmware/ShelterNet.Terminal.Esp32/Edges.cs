using System;
using System.Device.Gpio;
using nanoFramework.Runtime.Events;
using ShelterNet.Terminal.Board;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Terminal.Esp32;

/// <summary>
/// The beams and the large buttons, by interrupt. The firmware queues each edge with its time even while the interpreter
/// is held up by DNS, TLS or flash, but System.Device.Gpio drops that time, so this takes its place as the events' processor.
/// </summary>
internal sealed class Edges : IEventProcessor, IEventListener
{
    private const int CatchUpAfterMs = 1000;

    // The two beams, then the buttons in the order of Key from Admit.
    private const int Beams = 2;

    private static readonly int[] Numbers =
    {
        Pins.OuterBeam, Pins.InnerBeam, Pins.AdmitButton, Pins.SendOnButton, Pins.LeaveButton, Pins.UndoButton, Pins.NewEventButton,
    };

    private readonly Door _door;
    private readonly EdgeClock _clock = new();
    private readonly GpioPin[] _pins = new GpioPin[Numbers.Length];
    private readonly bool[] _high = new bool[Numbers.Length];
    private long _catchUpAtMs;

    public Edges(GpioController gpio, Door door)
    {
        _door = door;
        for (int i = 0; i < _pins.Length; i++)
        {
            _pins[i] = gpio.OpenPin(Numbers[i], PinMode.InputPullUp);

            // A pin has an interrupt only while it has a handler. The driver's debounce stays off: it swallows short pulses.
            _pins[i].ValueChanged += (_, _) => { };
        }

        EventSink.AddEventProcessor(EventCategory.Gpio, this);
        EventSink.AddEventListener(EventCategory.Gpio, this);
    }

    /// <summary>Reads the pins themselves after a lull: at power on, and in case the queue overflowed.</summary>
    public void CatchUp()
    {
        lock (_door)
        {
            if (Door.UptimeMs < _catchUpAtMs)
            {
                return;
            }

            for (int i = 0; i < _pins.Length; i++)
            {
                Set(i, _pins[i].Read() == PinValue.High, Door.UptimeMs);
            }
        }
    }

    /// <param name="data1">Holds the pin's number in its upper half.</param>
    /// <param name="data2">The level after the edge.</param>
    /// <param name="time">From the scheduler's ticks, not the date.</param>
    public BaseEvent ProcessEvent(uint data1, uint data2, DateTime time)
    {
        lock (_door)
        {
            long uptimeMs = _clock.UptimeOf(time.Ticks / TimeSpan.TicksPerMillisecond, Door.UptimeMs);
            for (int i = 0; i < Numbers.Length; i++)
            {
                if (Numbers[i] == data1 >> 16)
                {
                    Set(i, data2 != 0, uptimeMs);
                }
            }

            _door.Watchdog.DoorUsed(uptimeMs);
        }

        return new BaseEvent();
    }

    public bool OnEvent(BaseEvent ev) => true;

    public void InitializeForEventSource()
    {
    }

    // A receiver pulls its pin low while it sees light, so a cut wire reads as a broken beam. A button pulls low when pressed.
    private void Set(int index, bool high, long uptimeMs)
    {
        _high[index] = high;
        _catchUpAtMs = Door.UptimeMs + CatchUpAfterMs;
        if (index < Beams)
        {
            _door.Terminal.SetBeams(_high[0], _high[1], uptimeMs);
        }
        else
        {
            _door.Panel.SetKey(Key.Admit + (index - Beams), !high, uptimeMs);
        }
    }
}
