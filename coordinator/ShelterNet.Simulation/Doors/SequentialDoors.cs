using ShelterNet.Simulation.Walking;

namespace ShelterNet.Simulation.Doors;

/// <summary>SEQN (thesis algorithm 4): come in while there is a seat, else go to the nearest shelter that has one now.</summary>
internal sealed class SequentialDoors(SimulatedTown town, Crowd crowd) : IDoors
{
    public int Direct(DoorArrival arrival) =>
        town.Nearest(arrival.Shelter, shelter => crowd.Occupancy[shelter] < town.Seats[shelter]) ?? arrival.Shelter;

    public void Observe(DoorArrival arrival, int toldToGo, bool cameIn)
    {
    }
}
