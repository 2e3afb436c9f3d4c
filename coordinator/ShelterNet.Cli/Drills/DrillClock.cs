namespace ShelterNet.Cli.Drills;

/// <summary>The time that a drill's coordinator and terminals live in. It moves only as the people walk.</summary>
internal sealed class DrillClock : TimeProvider
{
    private readonly DateTimeOffset _startedAt = DateTimeOffset.UtcNow;
    private long _seconds;

    public override long TimestampFrequency => 1;

    public override long GetTimestamp() => Interlocked.Read(ref _seconds);

    public override DateTimeOffset GetUtcNow() => _startedAt.AddSeconds(GetTimestamp());

    public void Tick() => Interlocked.Increment(ref _seconds);
}
