namespace ShelterNet.Server.State;

/// <param name="Ms">On the coordinator's monotonic clock. Every age and decision uses this.</param>
/// <param name="Wall">Only ever shown to people.</param>
internal readonly record struct Moment(long Ms, DateTimeOffset Wall)
{
    public DateTimeOffset WallAt(long earlierMs) => Wall - TimeSpan.FromMilliseconds(Ms - earlierMs);
}

/// <summary>The earliest and latest that something can have happened, on the monotonic clock.</summary>
internal readonly record struct Period(long FromMs, long UntilMs)
{
    /// <summary>Earlier than anything, and safe to subtract from.</summary>
    public const long LongAgoMs = long.MinValue / 4;

    public static Period At(long ms) => new(ms, ms);
}
