namespace ShelterNet.Server.Broker;

/// <summary>How much one terminal may send: many times what a busy door does, and too little to slow the others.</summary>
internal sealed class Allowance(TimeProvider time)
{
    public const int MessagesASecond = 20;
    public const int Burst = 200;

    private readonly Lock _gate = new();
    private double _left = Burst;
    private long _countedAt = time.GetTimestamp();

    public bool TryTake()
    {
        lock (_gate)
        {
            long now = time.GetTimestamp();
            _left = Math.Min(Burst, _left + (time.GetElapsedTime(_countedAt, now).TotalSeconds * MessagesASecond));
            _countedAt = now;
            bool allowed = _left >= 1;
            _left -= allowed ? 1 : 0;
            return allowed;
        }
    }
}
