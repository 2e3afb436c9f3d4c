namespace ShelterNet.Server.Records;

/// <summary>What one transaction has to store.</summary>
internal sealed class Changes
{
    public HashSet<ShelterRecord> Listings { get; } = [];

    public HashSet<ShelterRecord> Shelters { get; } = [];

    public HashSet<Door> Doors { get; } = [];

    public HashSet<(Door Door, int Series)> Series { get; } = [];

    public Movements Movements { get; } = new();

    public List<LoggedAction> Actions { get; } = [];

    /// <summary>The event or the list has changed, so the city is read back from the store and the planner starts over.</summary>
    public bool StartOver { get; set; }

    /// <summary>Every change that people make is logged, so a change of event or settings shows here too.</summary>
    public bool Any => Listings.Count + Shelters.Count + Doors.Count + Series.Count + Actions.Count > 0;
}

/// <param name="Action">A fixed word such as "recount", which the pages translate.</param>
internal sealed record LoggedAction(int Event, DateTimeOffset At, string Who, string Action, int? Shelter, string Detail);
