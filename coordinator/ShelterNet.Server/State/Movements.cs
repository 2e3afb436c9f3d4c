namespace ShelterNet.Server.State;

/// <summary>A stretch of an event's history.</summary>
internal sealed class Movements
{
    public List<Sample> Samples { get; } = [];

    public List<Departure> Departures { get; } = [];
}

/// <param name="Arrivals">Admitted and sent on since the sample before.</param>
/// <param name="OverSeconds">For a count that piled up while a door was silent, how long that was.</param>
internal readonly record struct Sample(
    long AtMs, ShelterNumber Shelter, int Occupancy, int Arrivals, int OverSeconds = 0);

/// <param name="People">Below zero where staff took a press back.</param>
internal readonly record struct Departure(
    long AtMs, ShelterNumber From, ShelterNumber To, int People, int OverSeconds = 0);
