using ShelterNet.Simulation.Walking;

namespace ShelterNet.Simulation.Doors;

/// <summary>
/// SEQNR (thesis algorithm 5): the nearest shelter with a seat that is neither taken nor reserved, which is then
/// reserved for that person. A plan made beforehand is followed first, and SEQNR takes over where it fails.
/// </summary>
/// <param name="seats">By shelter: how many it may hold.</param>
/// <param name="planned">Where the plan sends a first arrival; null if it has run out.</param>
/// <param name="keptFor">By shelter: the first arrivals whose seats are offered to nobody else while any other is left.</param>
internal sealed class ReservingDoors(SimulatedTown town, Crowd crowd, IReadOnlyList<int> seats, Func<DoorArrival, int?> planned, int[]? keptFor = null) : IDoors
{
    private readonly int[] _reserved = new int[seats.Count];
    private readonly int[] _kept = keptFor is null ? new int[seats.Count] : [.. keptFor];

    public int Direct(DoorArrival arrival)
    {
        if (crowd.Journeys[arrival.Person].Redirects == 0)
        {
            _kept[arrival.Shelter] = Math.Max(0, _kept[arrival.Shelter] - 1);
            if (planned(arrival) is { } to && FreeSeats(to) > 0)
            {
                return to;
            }
        }
        else if (crowd.People[arrival.Person].FollowsSigns)
        {
            _reserved[arrival.Shelter]--;
            if (crowd.Occupancy[arrival.Shelter] < seats[arrival.Shelter])
            {
                return arrival.Shelter;
            }
        }

        return town.Nearest(arrival.Shelter, shelter => FreeSeats(shelter) > (shelter == arrival.Shelter ? 0 : _kept[shelter]))
            ?? town.Nearest(arrival.Shelter, shelter => FreeSeats(shelter) > 0)
            ?? arrival.Shelter;
    }

    /// <summary>These methods get the benefit of the doubt: no seat is lost to someone who ignores the sign.</summary>
    public void Observe(DoorArrival arrival, int toldToGo, bool cameIn) =>
        _reserved[toldToGo] += !cameIn && crowd.People[arrival.Person].FollowsSigns ? 1 : 0;

    private int FreeSeats(int shelter) => seats[shelter] - crowd.Occupancy[shelter] - _reserved[shelter];
}
