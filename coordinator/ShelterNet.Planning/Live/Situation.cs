namespace ShelterNet.Planning.Live;

/// <summary>All that the coordinator knows at one moment.</summary>
/// <param name="Second">Since the event began, on the clock of <paramref name="History"/>. People may have set out long before or after.</param>
internal sealed record Situation(int Second, IReadOnlyList<ShelterState> Shelters, EventHistory History);

/// <summary>One shelter, as last reported.</summary>
/// <param name="Capacity">Where unknown, the shelter lets everyone in and is sent nobody.</param>
internal sealed record ShelterState(int? Capacity, int Occupancy = 0)
{
    /// <summary>Whether people may be sent here: not if it is closed, silent, hidden or marked full.</summary>
    public bool CanReceive { get; init; } = true;

    /// <summary>Whether it lets people in at its own door: not if it is closed or marked full.</summary>
    public bool Admits { get; init; } = true;

    /// <summary>Whether its arrivals are being counted. If not, seeing none there means nothing.</summary>
    public bool IsReporting { get; init; } = true;

    /// <summary>Seats here that the plans of silent terminals may still hand out.</summary>
    public int HeldSeats { get; init; }

    /// <summary>People expected to come here first, over the whole event.</summary>
    public int? Forecast { get; init; }

    /// <summary>The shelter that its sign names now, itself for "come in". A new plan keeps to it where it can.</summary>
    public int? Showing { get; init; }

    /// <summary>None where the shelter does not admit or its capacity is unknown.</summary>
    public int FreeSeats => Admits ? Math.Max(0, (Capacity ?? 0) - Occupancy) : 0;

    public bool TakesOthers => CanReceive && Admits && Capacity is not null;

    public bool AdmitsEveryone => Admits && Capacity is null;

    /// <summary>The people beyond its seats once this many more have come. Negative for seats left that others may be sent to.</summary>
    public int Excess(int coming)
    {
        int excess = AdmitsEveryone ? 0 : Math.Max(0, Occupancy - (Capacity ?? Occupancy)) + coming - FreeSeats;
        return TakesOthers ? excess : Math.Max(0, excess);
    }
}
