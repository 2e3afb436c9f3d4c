namespace ShelterNet.Terminal.Links;

/// <summary>Waits that double with each failure, each cut by up to half at random so that a city's terminals do not all retry at once.</summary>
internal sealed class Backoff
{
    private const int FirstWaitMs = 200;

    // Not System.Random, whose numbers differ between runtimes. Never zero.
    private long _random;
    private long _retryAtMs;

    public Backoff(int entropy) => _random = ((entropy & int.MaxValue) % (int.MaxValue - 1)) + 1;

    /// <summary>Since the last success.</summary>
    public int Failures { get; private set; }

    public bool IsDue(long uptimeMs) => uptimeMs >= _retryAtMs;

    public void Failed(int longestWaitMs, long uptimeMs)
    {
        int waitMs = FirstWaitMs << (Failures < 12 ? Failures : 12);
        waitMs = waitMs < longestWaitMs ? waitMs : longestWaitMs;
        Failures++;

        // Park and Miller's minimal standard generator.
        _random = _random * 48_271 % int.MaxValue;
        _retryAtMs = uptimeMs + waitMs - (_random % (waitMs / 2));
    }

    public void Reset()
    {
        Failures = 0;
        _retryAtMs = 0;
    }
}
