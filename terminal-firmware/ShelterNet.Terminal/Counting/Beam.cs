namespace ShelterNet.Terminal.Counting;

/// <summary>One light beam, and whether it can be believed.</summary>
internal sealed class Beam
{
    // A body breaks a beam for longer than this even at a run; rain, sunlight and loose wires flicker faster.
    private const int ShortestBreakMs = 40;
    private const int StuckAfterMs = 60_000;

    // People cannot break a beam this often: a busy door sees two or three a second.
    private const int ChatterBreaks = 8;
    private const int ChatterWindowMs = 1000;
    private const int ChatterClearsAfterMs = 10_000;

    // The uptimes of the latest breaks, as a ring; _breaks % ChatterBreaks is the oldest.
    private readonly long[] _breaksMs = new long[ChatterBreaks];
    private int _breaks;
    private long _chatterUntilMs;

    /// <summary>As the sensor says, flickers and all.</summary>
    public bool Broken { get; private set; }

    public long BrokenSinceMs { get; private set; }

    public bool IsSurelyBroken(long uptimeMs) => Broken && uptimeMs - BrokenSinceMs >= ShortestBreakMs;

    public bool IsStuck(long uptimeMs) => Broken && uptimeMs - BrokenSinceMs >= StuckAfterMs;

    public bool IsChattering(long uptimeMs) => uptimeMs < _chatterUntilMs;

    public void Set(bool broken, long uptimeMs)
    {
        if (broken && !Broken)
        {
            BrokenSinceMs = uptimeMs;
            _breaksMs[_breaks++ % ChatterBreaks] = uptimeMs;
            if (_breaks >= ChatterBreaks && uptimeMs - _breaksMs[_breaks % ChatterBreaks] < ChatterWindowMs)
            {
                _chatterUntilMs = uptimeMs + ChatterClearsAfterMs;
            }
        }

        Broken = broken;
    }
}
