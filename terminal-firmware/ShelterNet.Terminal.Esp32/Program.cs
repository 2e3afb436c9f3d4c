using System;
using System.Device.Gpio;
using System.Diagnostics;
using System.Threading;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Terminal.Esp32;

/// <summary>Starts the parts, then scans, draws and feeds the watchdog for ever. The network has a thread of its own.</summary>
public static class Program
{
    private const int PassMs = 20;
    private const int PassesBetweenDraws = 5;

    public static void Main()
    {
        var gpio = new GpioController();
        GpioPin watchdogDone = gpio.OpenPin(Pins.WatchdogDone, PinMode.Output);
        var door = new Door();
        var edges = new Edges(gpio, door);
        var keypad = new Keypad(gpio, door);
        var lamps = new LampRow(gpio);
        var sign = new LedSign();
        if (door.Configuration is { } configuration)
        {
            new Thread(new Uplink(door, configuration).Run) { Priority = ThreadPriority.BelowNormal }.Start();
        }

        for (int pass = 0; ; pass = (pass + 1) % PassesBetweenDraws)
        {
            try
            {
                keypad.Scan();
                if (pass == 0)
                {
                    edges.CatchUp();
                    Draw(door, sign, lamps);
                    Feed(door, watchdogDone);
                }
            }
            catch (Exception problem)
            {
                // A pass that fails feeds nothing, so a fault that lasts ends in a reset.
                Debug.WriteLine(problem.Message);
            }

            Thread.Sleep(PassMs);
        }
    }

    private static void Draw(Door door, LedSign sign, LampRow lamps)
    {
        Frame frame;
        Lamps lit;
        lock (door)
        {
            long uptimeMs = Door.UptimeMs;
            door.Panel.Tick(uptimeMs);
            frame = door.Panel.FrameAt(uptimeMs);
            lit = door.Panel.LampsAt(uptimeMs);
        }

        sign.Show(frame);
        lamps.Show(lit);
    }

    private static void Feed(Door door, GpioPin done)
    {
        lock (door)
        {
            door.Watchdog.CountingRan(Door.UptimeMs);
            if (door.Watchdog.ShouldFeed(Door.UptimeMs))
            {
                done.Write(PinValue.High);
                done.Write(PinValue.Low);
            }
        }
    }
}
