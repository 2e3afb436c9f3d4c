namespace ShelterNet.Terminal.Board;

/// <summary>
/// What the pins did, in order and with its time, until the door's thread has time for it. Whoever reads a pin
/// therefore never waits for booting, drawing or flash. The caller locks it.
/// </summary>
internal sealed class InputQueue
{
    /// <summary>Sources below this are the values of <see cref="Panel.Key"/>.</summary>
    public const int OuterBeam = 100;
    public const int InnerBeam = 101;
    public const int MissedKey = 102;

    /// <summary>What stands before this is how the pins were at power on, and not a change.</summary>
    public const int Started = 103;

    /// <summary>256 people, at four edges each.</summary>
    public const int Capacity = 1024;

    private readonly EdgeClock _clock = new();
    private readonly byte[] _sources = new byte[Capacity];
    private readonly bool[] _active = new bool[Capacity];
    private readonly long[] _timesMs = new long[Capacity];
    private readonly bool[] _onEdgeClock = new bool[Capacity];
    private int _first;

    public int Count { get; private set; }

    /// <summary>Of the input last taken, as are the next two.</summary>
    public int Source { get; private set; }

    /// <summary>The key is down, or the beam is broken.</summary>
    public bool Active { get; private set; }

    public long UptimeMs { get; private set; }

    /// <summary>The uptime at which an interrupt saw an edge, as well as it is known so far.</summary>
    public long UptimeOf(long edgeMs, long uptimeMs) => _clock.UptimeOf(edgeMs, uptimeMs);

    /// <returns>False, with nothing added, where the queue is full.</returns>
    public bool TryAdd(int source, bool active, long uptimeMs) => TryAdd(source, active, uptimeMs, onEdgeClock: false);

    /// <summary>
    /// Adds an edge by the interrupts' clock. It is turned into uptime only when taken: the first edges since power
    /// on may all come late together, and would each be given the moment at which it came.
    /// </summary>
    public bool TryAddEdge(int source, bool active, long edgeMs, long uptimeMs)
    {
        _clock.UptimeOf(edgeMs, uptimeMs);
        return TryAdd(source, active, edgeMs, onEdgeClock: true);
    }

    public bool TryTake(long uptimeMs)
    {
        if (Count == 0)
        {
            return false;
        }

        Source = _sources[_first];
        Active = _active[_first];
        UptimeMs = _onEdgeClock[_first] ? _clock.UptimeOf(_timesMs[_first], uptimeMs) : _timesMs[_first];
        _first = (_first + 1) % Capacity;
        Count--;
        return true;
    }

    private bool TryAdd(int source, bool active, long timeMs, bool onEdgeClock)
    {
        if (Count == Capacity)
        {
            return false;
        }

        int at = (_first + Count++) % Capacity;
        _sources[at] = (byte)source;
        _active[at] = active;
        _timesMs[at] = timeMs;
        _onEdgeClock[at] = onEdgeClock;
        return true;
    }
}
