namespace ShelterNet.Board.Bench.Parts;

/// <summary>The watchdog. It ticks every 30 s, and resets the board at a tick with no pulse since the last.</summary>
internal sealed class Tpl5010
{
    private const int IntervalMs = 30_000;

    private bool _done;

    /// <summary>Whether the wire to DONE is there.</summary>
    public bool Connected { get; set; } = true;

    public long NextTickAtMs { get; private set; }

    public int Pulses { get; private set; }

    public void PowerOn(long nowMs)
    {
        NextTickAtMs = nowMs + IntervalMs;
        _done = false;
    }

    public void Pulse()
    {
        Pulses++;
        _done |= Connected;
    }

    public bool TickResets()
    {
        bool resets = !_done;
        PowerOn(NextTickAtMs);
        return resets;
    }
}
