using ShelterNet.Planning;
using ShelterNet.Protocol.Plans;

namespace ShelterNet.Server.Records;

/// <summary>
/// All that the coordinator knows, in memory. Reach it only inside <see cref="Coordinator.Read"/> or
/// <see cref="Coordinator.Change{T}"/>, and note what you alter in <see cref="Changes"/> so that it is stored.
/// </summary>
internal sealed class City
{
    /// <summary>By number, from 1. A shelter is never taken out, so its number holds for good.</summary>
    public List<ShelterRecord> Shelters { get; } = [];

    public Dictionary<string, ShelterRecord> SheltersById { get; } = [];

    public Dictionary<string, Door> Doors { get; } = [];

    public required EventRecord Event { get; set; }

    public required CitySettings Settings { get; set; }

    public required TownMap Map { get; set; }

    /// <summary>The time of the present read or change.</summary>
    public Moment Now { get; set; }

    public Changes Changes { get; set; } = new();

    /// <summary>What has happened in this event that the planner has yet to be told.</summary>
    public Movements Unplanned { get; set; } = new();

    /// <summary>People expected beyond every seat that they can reach, as of the last plan.</summary>
    public int SeatsMissing { get; set; }

    /// <summary>Something has happened that should not wait for the next regular plan.</summary>
    public bool ReplanWanted { get; set; } = true;

    /// <summary>Doors whose plan may not be the one that they should have.</summary>
    public HashSet<Door> DoorsToReview { get; } = [];

    /// <summary>Doors that were given less than they should have, because another door holds it.</summary>
    public HashSet<Door> DoorsWaiting { get; } = [];

    /// <summary>A door has reported since those were last looked at, and so may have given something up.</summary>
    public bool SeatsMayBeFree { get; set; }

    public bool InEvent => Event.Kind != EventKind.Standby;

    public ShelterRecord this[int number] => Shelters[number - 1];

    public bool HasShelter(int number) => number >= 1 && number <= Shelters.Count;

    public ShelterRecord Shelter(string id) =>
        SheltersById.GetValueOrDefault(id) ?? throw new InputException($"There is no shelter with the id '{id}'.");

    public void Add(ShelterRecord shelter)
    {
        Shelters.Add(shelter);
        SheltersById.Add(shelter.Listing.Id, shelter);
    }

    /// <summary>The door with this id, which is added to the shelter if there is none.</summary>
    public Door DoorOf(string id, ShelterRecord shelter)
    {
        if (!Doors.TryGetValue(id, out Door? door))
        {
            Doors.Add(id, door = new Door(id, shelter));
            shelter.Doors.Add(door);
        }

        return door;
    }

    /// <summary>Has every door's plan looked at now, with the blocks that are known, and again after a new solve.</summary>
    public void ReviewAllPlans()
    {
        DoorsToReview.UnionWith(Doors.Values);
        ReplanWanted = true;
    }

    public void Log(string who, string action, ShelterRecord? shelter = null, string detail = "") =>
        Changes.Actions.Add(new LoggedAction(Event.Number, Now.Wall, who, action, shelter?.Number, detail));
}
