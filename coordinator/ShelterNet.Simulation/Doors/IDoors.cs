using ShelterNet.Simulation.Walking;

namespace ShelterNet.Simulation.Doors;

/// <summary>A method at work at every shelter's door.</summary>
internal interface IDoors
{
    /// <summary>The shelter that this arrival is told to go to: the same one for "come in".</summary>
    int Direct(DoorArrival arrival);

    /// <summary>What the arrival was seen to do. Someone who walks away is taken to go where they were told.</summary>
    void Observe(DoorArrival arrival, int toldToGo, bool cameIn);

    /// <summary>Called once each second's arrivals are dealt with, and once before the first.</summary>
    void EndSecond()
    {
    }
}
