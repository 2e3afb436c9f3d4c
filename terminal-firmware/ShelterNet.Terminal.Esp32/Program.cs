using System;
using System.Device.Gpio;
using System.Diagnostics;
using System.Threading;
using ShelterNet.Protocol;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Board;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Terminal.Esp32;

/// <summary>
/// Starts the parts, then counts, draws and feeds the watchdog for ever. The edges, the keypad and the network each
/// have a thread of their own.
/// </summary>
public static class Program
{
    private const int PassMs = 100;

    public static void Main()
    {
        // Reading flash takes seconds, so the inputs and the watchdog come first.
        var gpio = new GpioController();
        var inputs = new InputQueue();
        var keypad = new Keypad(gpio, inputs);
        var edges = new Edges(gpio, inputs, keypad);
        new Thread(keypad.Run) { Priority = ThreadPriority.Highest }.Start();
        var watchdog = new WatchdogPin(gpio);
        watchdog.Feed();

        Crc32.TryUse(FirmwareCrc);
        var door = new Door(new InternalFlash(watchdog), inputs);
        var lamps = new LampRow(gpio);
        var sign = new LedSign();
        var battery = new BatteryGauge();
        if (door.Configuration is { } configuration)
        {
            new Thread(new Uplink(door, configuration).Run) { Priority = ThreadPriority.BelowNormal }.Start();
        }

        while (true)
        {
            try
            {
                edges.CatchUp();
                battery.Measure(door);
                Pass(door, sign, lamps, watchdog);
            }
            catch (Exception problem)
            {
                // A pass that fails feeds nothing, so a fault that lasts ends in a reset.
                Debug.WriteLine(problem.Message);
            }

            Thread.Sleep(PassMs);
        }
    }

    private static uint FirmwareCrc(byte[] bytes, int start, int length) =>
        System.IO.Hashing.Crc32.HashToUInt32(new SpanByte(bytes, start, length));

    private static void Pass(Door door, LedSign sign, LampRow lamps, WatchdogPin watchdog)
    {
        Frame frame;
        Lamps lit;
        lock (door)
        {
            door.TakeInputs();
            long uptimeMs = Door.UptimeMs;
            door.Panel.Tick(uptimeMs);
            frame = door.Panel.FrameAt(uptimeMs);
            lit = door.Panel.LampsAt(uptimeMs);
        }

        sign.Show(frame);
        lamps.Show(lit);
        lock (door)
        {
            long uptimeMs = Door.UptimeMs;
            door.Watchdog.CountingRan(uptimeMs);
            if (door.Watchdog.ShouldFeed(uptimeMs))
            {
                watchdog.Feed();
            }
        }
    }
}
