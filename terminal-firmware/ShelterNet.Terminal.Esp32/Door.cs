using System;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Board;
using ShelterNet.Terminal.Flash;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Terminal.Esp32;

/// <summary>The core's objects. Lock this to use them, and never hold the lock across a call to the network.</summary>
internal sealed class Door
{
    // A write to flash stops the whole interpreter, the keypad's thread too, so none is begun between digits.
    private const int NextDigitWithinMs = 3000;
    private const int LongestHoldMs = 10_000;

    private readonly InputQueue _inputs;
    private bool _outerBroken;
    private bool _innerBroken;
    private long _holdEndsByMs;

    public Door(InternalFlash flash, InputQueue inputs)
    {
        Flash = flash;
        _inputs = inputs;
        var setup = new Setup(flash);
        Configuration = setup.Configuration;
        Terminal = setup.StartSoon(flash, Entropy());
        Terminal.Health.Firmware = Firmware.Version;
        int shelterNumber = Configuration is null ? 0 : Configuration.ShelterNumber;
        Panel = new FrontPanel(Terminal, flash, Entropy(), shelterNumber, setup.Problem);
        Watchdog = new Watchdog(hasNetwork: Configuration is not null);
        flash.Booted();
        SignPages.Prepare();

        // A key that is down before the panel's first tick is stuck. Any that went down since was pressed.
        while (inputs.Source != InputQueue.Started)
        {
            TakeInput();
        }

        Panel.Tick(UptimeMs);
    }

    /// <summary>Counted by the scheduler, so setting the date does not move it.</summary>
    public static long UptimeMs => Environment.TickCount64;

    public IFlash Flash { get; }

    public TerminalConfiguration? Configuration { get; }

    public DoorTerminal Terminal { get; }

    public FrontPanel Panel { get; }

    public Watchdog Watchdog { get; }

    /// <summary>On an ESP32, Random reads the hardware generator.</summary>
    public static int Entropy() => new Random().Next();

    /// <summary>The one certificate that the terminal trusts.</summary>
    public static X509Certificate Pinned(TerminalConfiguration configuration)
    {
        byte[] text = configuration.CertificateBase64;
        return new X509Certificate(Convert.FromBase64String(Encoding.UTF8.GetString(text, 0, text.Length)));
    }

    /// <summary>Gives the core the inputs that are waiting. Any that come meanwhile wait for the next pass.</summary>
    public void TakeInputs()
    {
        for (int waiting = _inputs.Count; waiting > 0; waiting--)
        {
            TakeInput();
        }
    }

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

    private void TakeInput()
    {
        lock (_inputs)
        {
            if (!_inputs.TryTake(UptimeMs))
            {
                return;
            }
        }

        // Only this thread takes, so what it took stays as it is.
        int source = _inputs.Source;
        long atMs = _inputs.UptimeMs;
        Watchdog.DoorUsed(atMs);
        if (source is InputQueue.OuterBeam or InputQueue.InnerBeam)
        {
            _outerBroken = source == InputQueue.OuterBeam ? _inputs.Active : _outerBroken;
            _innerBroken = source == InputQueue.InnerBeam ? _inputs.Active : _innerBroken;
            Terminal.SetBeams(_outerBroken, _innerBroken, atMs);
        }
        else if (source != InputQueue.Started)
        {
            TakeKey(source, atMs);
        }
    }

    private void TakeKey(int source, long atMs)
    {
        bool wasTyping = Panel.IsTyping(atMs);
        if (source == InputQueue.MissedKey)
        {
            Panel.KeyMissed(atMs);
        }
        else
        {
            Panel.SetKey((Key)source, _inputs.Active, atMs);
        }

        if (!Panel.IsTyping(atMs))
        {
            Terminal.HoldWrites(long.MinValue);
            return;
        }

        _holdEndsByMs = wasTyping ? _holdEndsByMs : atMs + LongestHoldMs;
        Terminal.HoldWrites(atMs + NextDigitWithinMs < _holdEndsByMs ? atMs + NextDigitWithinMs : _holdEndsByMs);
    }
}
