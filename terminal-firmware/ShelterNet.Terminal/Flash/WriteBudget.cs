namespace ShelterNet.Terminal.Flash;

/// <summary>Bounds flash wear: one write a second in the long run, and a short burst after a lull.</summary>
internal sealed class WriteBudget
{
    public const int IntervalMs = 1000;
    public const int Burst = 16;

    // The uptime by which every write so far has been earned.
    private long _paidUpAtMs;

    public bool TrySpend(long uptimeMs)
    {
        if (_paidUpAtMs - uptimeMs > (Burst - 1) * IntervalMs)
        {
            return false;
        }

        _paidUpAtMs = (_paidUpAtMs > uptimeMs ? _paidUpAtMs : uptimeMs) + IntervalMs;
        return true;
    }
}
