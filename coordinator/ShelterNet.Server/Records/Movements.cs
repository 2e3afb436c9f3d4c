namespace ShelterNet.Server.Records;

/// <summary>An event's history, as it is learned. Shelters are named by number.</summary>
internal sealed class Movements
{
    public List<Sample> Samples { get; } = [];

    public List<Departure> Departures { get; } = [];
}

/// <param name="Arrivals">Admitted and sent on since the sample before.</param>
/// <param name="OverSeconds">For a count that piled up while a door was silent, how long that was.</param>
internal readonly record struct Sample(long AtMs, int Shelter, int Occupancy, int Arrivals, int OverSeconds = 0);

/// <param name="People">Below zero where staff took a press back.</param>
internal readonly record struct Departure(long AtMs, int From, int To, int People, int OverSeconds = 0);
