namespace ShelterNet.Terminal.Board;

/// <summary>Whether to feed the external watchdog, which resets the board when it goes hungry.</summary>
public sealed class Watchdog
{
    private const int CountingDeadAfterMs = 2000;
    private const int NetworkDeadAfterMs = 600_000;
    private const int QuietDoorMs = 60_000;

    private readonly bool _hasNetwork;
    private long _countingAliveUntilMs;
    private long _networkRanAtMs;
    private long _doorUsedAtMs;

    /// <param name="hasNetwork">False for a terminal with no configuration, whose network thread never starts.</param>
    public Watchdog(bool hasNetwork) => _hasNetwork = hasNetwork;

    /// <summary>A whole pass has read the inputs, saved and drawn the sign.</summary>
    public void CountingRan(long uptimeMs) => _countingAliveUntilMs = uptimeMs + CountingDeadAfterMs;

    /// <summary>The network's thread has come round again, whether or not it reached anyone.</summary>
    public void NetworkRan(long uptimeMs) => _networkRanAtMs = uptimeMs;

    public void DoorUsed(long uptimeMs) => _doorUsedAtMs = uptimeMs;

    /// <summary>A network thread that hangs for good also needs a reset, but never at the cost of counting people.</summary>
    public bool ShouldFeed(long uptimeMs) =>
        uptimeMs < _countingAliveUntilMs
        && (!_hasNetwork || uptimeMs - _networkRanAtMs < NetworkDeadAfterMs || uptimeMs - _doorUsedAtMs < QuietDoorMs);
}
