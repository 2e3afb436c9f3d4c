using ShelterNet.Simulation.Walking;

namespace ShelterNet.Simulation.Doors;

/// <summary>
/// SEQNR (thesis algorithm 5): the nearest shelter with a seat that is neither taken nor reserved, which is then
/// reserved for that person. A plan made beforehand is followed first, and SEQNR takes over where it fails.
/// </summary>
/// <param name="seats">By shelter: how many it may hold.</param>
/// <param name="planned">Where the plan sends a first arrival; null if it has run out.</param>
internal sealed class ReservingDoors(SimulatedTown town, Crowd crowd, IReadOnlyList<int> seats, Func<DoorArrival, int?> planned) : IDoors
{
    private readonly int[] _reserved = new int[seats.Count];

    public int Direct(DoorArrival arrival)
    {
        if (crowd.Journeys[arrival.Person].Redirects == 0)
        {
            if (planned(arrival) is { } to && HasSeat(to))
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

        return town.Nearest(arrival.Shelter, HasSeat) ?? arrival.Shelter;
    }

    /// <summary>These methods get the benefit of the doubt: no seat is lost to someone who ignores the sign.</summary>
    public void Observe(DoorArrival arrival, int toldToGo, bool cameIn) =>
        _reserved[toldToGo] += !cameIn && crowd.People[arrival.Person].FollowsSigns ? 1 : 0;

    private bool HasSeat(int shelter) => crowd.Occupancy[shelter] + _reserved[shelter] < seats[shelter];
}
