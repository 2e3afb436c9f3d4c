namespace ShelterNet.Server.Tests.Rigs;

/// <summary>A machine's clocks: one that only goes forward, and a wall clock that can be set to anything.</summary>
internal sealed class TwoClocks : TimeProvider
{
    public static readonly DateTimeOffset Start = new(2026, 9, 1, 0, 0, 0, TimeSpan.Zero);

    public long NowMs { get; set; }

    public TimeSpan WallError { get; set; }

    public override long TimestampFrequency => 1000;

    public override long GetTimestamp() => NowMs;

    public override DateTimeOffset GetUtcNow() => Start.AddMilliseconds(NowMs) + WallError;
}
