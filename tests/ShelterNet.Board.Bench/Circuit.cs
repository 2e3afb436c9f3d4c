using ShelterNet.Board.Bench.Parts;
using ShelterNet.Terminal.Esp32;

namespace ShelterNet.Board.Bench;

/// <summary>A terminal as hardware/README.md wires it, running the board project's own Main.</summary>
internal sealed class Circuit : IDisposable
{
    private Interpreter? _running;

    public Circuit()
    {
        Wiring = new Wiring(Clock, Watchdog);
        Sign = new LedChain(Clock);
    }

    public Clock Clock { get; } = new();

    public Tpl5010 Watchdog { get; } = new();

    public Wiring Wiring { get; }

    public LedChain Sign { get; }

    public Ina219 Battery { get; } = new();

    public FlashChip Flash { get; } = new();

    public Network Network { get; } = new();

    public int WatchdogResets { get; private set; }

    public void PowerOn()
    {
        Sign.PowerOn();
        Watchdog.PowerOn(Clock.NowMs);
        Boot();
    }

    public void PowerOff()
    {
        _running?.Kill();
        _running = null;
        Wiring.Reset();
        Network.Reset();
    }

    public void Run(long ms)
    {
        long untilMs = Clock.NowMs + ms;
        while (Clock.NowMs < untilMs)
        {
            if (_running is null)
            {
                Clock.StepToward(untilMs);
                continue;
            }

            _running.RunUntil(Math.Min(untilMs, Watchdog.NextTickAtMs));
            if (Clock.NowMs == Watchdog.NextTickAtMs && Watchdog.TickResets())
            {
                WatchdogResets++;
                PowerOff();
                Boot();
            }
        }
    }

    public void Dispose() => PowerOff();

    private void Boot()
    {
        _running = new Interpreter(this);
        _running.Start(Program.Main, (int)ThreadPriority.Normal);
    }
}
