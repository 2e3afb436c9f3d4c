using System.Text.Json;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Plans;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Attention;

/// <summary>Finds what needs an operator's attention in the city as it stands.</summary>
internal static class Concerns
{
    // A plan is normally confirmed within a second or two; this many in a row have gone astray.
    private const int UnconfirmedPlans = 4;

    public static List<Concern> In(City city) =>
    [
        .. city.SeatsMissing > 0 ? [new Concern(ConcernKind.SeatsMissing, People: city.SeatsMissing)] : Array.Empty<Concern>(),
        .. city.Shelters.SelectMany(shelter => At(shelter, city)),
        .. city.Doors.Values.Where(door => !door.IsHand).SelectMany(door => At(door, city)),
    ];

    public static string[] FaultsOf(Door door) =>
        [.. Enum.GetValues<Faults>().Where(fault => (door.Report?.Faults & fault) > 0).Select(fault => JsonNamingPolicy.SnakeCaseLower.ConvertName(fault.ToString()))];

    public static int SeatsHeldElsewhere(Door door, City city) => SeatLedger.HeldBy(door, city).Where(held => held.Key != PlanBlock.Here).Sum(held => held.Value);

    private static IEnumerable<Concern> At(ShelterRecord shelter, City city)
    {
        if (shelter.Doubt != CountDoubt.None)
        {
            yield return new(shelter.Doubt == CountDoubt.Absurd ? ConcernKind.AbsurdCount : ConcernKind.RecountAdvised, shelter.Number);
        }

        if (!shelter.IsOpen)
        {
            if (shelter.Occupancy > 0)
            {
                yield return new(ConcernKind.ClosedWithPeople, shelter.Number, People: shelter.Occupancy);
            }

            yield break;
        }

        if (Crowded(shelter, city) is { } crowded)
        {
            yield return crowded;
        }

        if (city.InEvent && shelter.Doors.TrueForAll(door => door.ContactAt(city.Now.Ms) == Contact.Absent))
        {
            yield return new(ConcernKind.NotCounted, shelter.Number);
        }

        if (city.InEvent && shelter.Listing.Capacity is null)
        {
            yield return new(ConcernKind.NoCapacity, shelter.Number);
        }
    }

    private static Concern? Crowded(ShelterRecord shelter, City city)
    {
        if (shelter.Listing.Capacity is not (> 0 and var capacity) || !shelter.IsKnownAt(city.Now.Ms))
        {
            return shelter.IsMarkedFull ? new(ConcernKind.Full, shelter.Number) : null;
        }

        // Nine tenths taken by those inside and on their way, or half taken with enough still expected to fill the rest.
        long coming = shelter.Occupancy + shelter.OnTheirWay;
        bool filling = coming * 10 >= capacity * 9L || (coming * 2 >= capacity && coming + shelter.Outlook?.StillToCome >= capacity);
        return shelter.Occupancy > capacity ? new(ConcernKind.OverCapacity, shelter.Number, People: shelter.Occupancy - capacity)
            : shelter.IsMarkedFull || shelter.FreeSeats == 0 ? new(ConcernKind.Full, shelter.Number)
            : filling ? new(ConcernKind.Filling, shelter.Number, People: shelter.FreeSeats)
            : null;
    }

    private static IEnumerable<Concern> At(Door door, City city) => door.ContactAt(city.Now.Ms) switch
    {
        Contact.Silent => [new(ConcernKind.Silent, door.Shelter.Number, door.Id, SeatsHeldElsewhere(door, city), (city.Now.Ms - door.Current?.HeardAtMs) / 1000)],
        Contact.Reporting =>
        [
            .. FaultsOf(door).Select(fault => new Concern(ConcernKind.Fault, door.Shelter.Number, door.Id, Detail: fault)),
            .. door.Current?.Unconfirmed.Count >= UnconfirmedPlans ? [new Concern(ConcernKind.OldPlan, door.Shelter.Number, door.Id)] : Array.Empty<Concern>(),
        ],
        _ => [],
    };
}
