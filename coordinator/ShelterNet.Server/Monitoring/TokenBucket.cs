namespace ShelterNet.Server.Monitoring;

/// <summary>Allows something at a steady rate, and in bursts up to a limit.</summary>
internal sealed class TokenBucket(TimeProvider time, double tokensASecond, int burst)
{
    private readonly Lock _gate = new();
    private readonly int _burst = burst;
    private double _left = burst;
    private long _countedAt = time.GetTimestamp();

    public bool TryTake()
    {
        lock (_gate)
        {
            long now = time.GetTimestamp();
            _left = Math.Min(_burst, _left + (time.GetElapsedTime(_countedAt, now).TotalSeconds * tokensASecond));
            _countedAt = now;
            if (_left < 1)
            {
                return false;
            }

            _left--;
            return true;
        }
    }
}
