using ShelterNet.Protocol.Plans;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Counting;

/// <summary>
/// What the low bits of a plan's number say about the store that issued it. Every terminal reports its plan's version,
/// so after a restore it shows whether an event ended, or its shelter's count was revised, since the backup was made.
/// </summary>
internal readonly record struct PlanStamp(int EventsEnded, int Revision)
{
    private const int EventValues = 8;
    private const int RevisionValues = 4096;
    private const int Values = EventValues * RevisionValues;
    private const int LastSerial = int.MaxValue / Values;

    public static PlanStamp For(int eventsEnded, int revision) =>
        new(eventsEnded & (EventValues - 1), revision & (RevisionValues - 1));

    public static PlanStamp Of(PlanVersion version) => For(version.Number / RevisionValues, version.Number);

    public static PlanStamp Of(City city, ShelterRecord shelter) =>
        For(city.Continuity.EventsEnded, shelter.Count.Revision);

    /// <summary>The next version after <paramref name="newest"/> that bears this stamp.</summary>
    public PlanVersion After(PlanVersion newest, int leastEpoch)
    {
        int serial = (newest.Number / Values) + 1;
        int epoch = newest.Epoch;
        if (epoch < leastEpoch || serial > LastSerial)
        {
            epoch = Math.Max(leastEpoch, (int)Math.Min(int.MaxValue, epoch + 1L));
            serial = 1;
        }

        return new PlanVersion(epoch, (serial * Values) + (EventsEnded * RevisionValues) + Revision);
    }
}
