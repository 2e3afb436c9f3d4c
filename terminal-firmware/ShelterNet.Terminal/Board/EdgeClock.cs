namespace ShelterNet.Terminal.Board;

/// <summary>
/// Turns the time at which an interrupt saw an edge into uptime, so that edges handled late keep their spacing.
/// The two clocks run together but start apart, and the promptest edge so far shows by how much.
/// </summary>
public sealed class EdgeClock
{
    private long _offsetMs = long.MaxValue;

    public long UptimeOf(long edgeMs, long uptimeMs)
    {
        _offsetMs = uptimeMs - edgeMs < _offsetMs ? uptimeMs - edgeMs : _offsetMs;
        return edgeMs + _offsetMs;
    }
}
