namespace ShelterNet.Server.Records;

/// <param name="Ms">On the coordinator's own line of time, which never runs back or jumps while it runs. Every age and decision uses this.</param>
/// <param name="Wall">Only ever shown to people.</param>
internal readonly record struct Moment(long Ms, DateTimeOffset Wall)
{
    public DateTimeOffset WallAt(long earlierMs) => Wall - TimeSpan.FromMilliseconds(Ms - earlierMs);
}
