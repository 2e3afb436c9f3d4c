using System;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Terminal.Board;
using ShelterNet.Terminal.Flash;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Terminal.Esp32;

/// <summary>The core's objects. Lock this to use them, and never hold the lock across a call to the network.</summary>
internal sealed class Door
{
    public Door()
    {
        var setup = new Setup(Flash);
        Configuration = setup.Configuration;
        Terminal = setup.Start(Flash, Entropy());
        Panel = new FrontPanel(Terminal, Flash, Entropy(), Configuration is null ? 0 : Configuration.ShelterNumber, setup.Problem);
        Watchdog = new Watchdog(hasNetwork: Configuration is not null);
    }

    /// <summary>Counted by the scheduler, so setting the date does not move it.</summary>
    public static long UptimeMs => Environment.TickCount64;

    public IFlash Flash { get; } = new InternalFlash();

    public TerminalConfiguration? Configuration { get; }

    public DoorTerminal Terminal { get; }

    public FrontPanel Panel { get; }

    public Watchdog Watchdog { get; }

    /// <summary>Takes a message from the coordinator, by either road.</summary>
    public void Receive(byte[]? message, bool isArt)
    {
        lock (this)
        {
            if (message is not null && !isArt)
            {
                Terminal.Receive(message, UptimeMs);
            }
            else if (message is not null && Terminal.ReceiveArt(message))
            {
                Terminal.ReportSoon();
            }
        }
    }

    /// <summary>On an ESP32, Random reads the hardware generator.</summary>
    public static int Entropy() => new Random().Next();
}
