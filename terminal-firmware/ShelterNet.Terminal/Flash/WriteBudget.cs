namespace ShelterNet.Terminal.Flash;

/// <summary>Bounds flash wear: one write an interval in the long run, and a short burst after a lull.</summary>
internal sealed class WriteBudget
{
    private readonly int _intervalMs;
    private readonly int _burst;

    // The uptime by which every write so far has been earned.
    private long _paidUpAtMs;

    public WriteBudget(int intervalMs, int burst)
    {
        _intervalMs = intervalMs;
        _burst = burst;
    }

    public bool TrySpend(long uptimeMs)
    {
        if (_paidUpAtMs - uptimeMs > (_burst - 1) * _intervalMs)
        {
            return false;
        }

        _paidUpAtMs = (_paidUpAtMs > uptimeMs ? _paidUpAtMs : uptimeMs) + _intervalMs;
        return true;
    }
}
