using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Reports;

namespace ShelterNet.Server.Records;

/// <summary>A shelter, and how it stands in the present event.</summary>
internal sealed class ShelterRecord(int number, Shelter listing)
{
    /// <summary>Its name in messages and on a sign with no font.</summary>
    public int Number { get; } = number;

    /// <summary>Its place in the lists that the planner takes.</summary>
    public int Index => Number - 1;

    public Shelter Listing { get; set; } = listing;

    /// <summary>False once the city's list has dropped it. Its history and terminals stay.</summary>
    public bool Listed { get; set; } = true;

    public OpenState State { get; set; } = OpenState.Open;

    /// <summary>The number of the shelter that took its people when it closed.</summary>
    public int? MovedTo { get; set; }

    /// <summary>By the operator, or by staff on their phone. Staff at a terminal set that door's mode instead.</summary>
    public bool MarkedFull { get; set; }

    /// <summary>In less out, with recounts. Kept below zero if it gets there, so that the order of reports cannot matter.</summary>
    public int Balance { get; set; }

    public int PeakOccupancy { get; set; }

    public int Admitted { get; set; }

    public int SentOn { get; set; }

    /// <summary>People sent on in this event, by the number of the shelter that they were sent to.</summary>
    public Dictionary<int, int> SentTo { get; } = [];

    /// <summary>People sent here in this event.</summary>
    public int SentHere { get; set; }

    public long LastSentHereMs { get; set; }

    public CountDoubt Doubt { get; set; }

    /// <summary>The last plan's estimate, and everyone sent here since.</summary>
    public int OnTheirWay { get; set; }

    /// <summary>What the last plan had in mind; null before there is one.</summary>
    public ShelterOutlook? Outlook { get; set; }

    public List<Door> Doors { get; } = [];

    public Door? HandDoor => Doors.Find(door => door.IsHand);

    public int Occupancy => Math.Max(0, Balance);

    /// <summary>None where the capacity is unknown.</summary>
    public int FreeSeats => Math.Max(0, (Listing.Capacity ?? 0) - Occupancy);

    public bool IsOpen => Listed && State == OpenState.Open;

    public bool IsMarkedFull => MarkedFull || Doors.Exists(door => door.InService && door.Report?.Totals.Mode.Mode == Mode.Full);

    /// <summary>Whether any sign may point here, even as a fallback.</summary>
    public bool MayBeNamed => IsOpen && !Listing.Hidden && !IsMarkedFull && Listing.Capacity > 0;

    /// <summary>The time as of which every door's count is in; null if nothing has ever been heard.</summary>
    public long? UpdatedAtMs
    {
        get
        {
            long? oldest = Doors.Where(door => door is { IsHand: false, InService: true }).Min(door => door.Current?.HeardAtMs);
            long? byHand = HandDoor?.Current?.HeardAtMs;
            return oldest is null ? Doors.Max(door => door.Current?.HeardAtMs) : Math.Max(oldest.Value, byHand ?? long.MinValue);
        }
    }

    /// <summary>Whether the occupancy is fresh enough to show and to plan on.</summary>
    public bool IsKnownAt(long nowMs)
    {
        if (Doubt == CountDoubt.Absurd)
        {
            return false;
        }

        // A person's word makes up for a silent door only if they gave it after the door fell silent.
        long? byHandMs = HandDoor is { } hand && hand.ContactAt(nowMs) == Contact.Reporting ? hand.Current?.HeardAtMs : null;
        return Doors.Exists(door => door.ContactAt(nowMs) == Contact.Reporting)
            && Doors.TrueForAll(door => door.ContactAt(nowMs) != Contact.Silent || byHandMs >= door.Current?.HeardAtMs + Door.SilentAfterMs);
    }

    /// <summary>The doors that share its plan: its reporting terminals or, where it has none in service, the staff's phones.</summary>
    public IEnumerable<Door> GuidingDoorsAt(long nowMs)
    {
        bool byHand = !Doors.Exists(door => door is { IsHand: false, InService: true });
        return Doors.Where(door => door.IsHand == byHand && door.ContactAt(nowMs) == Contact.Reporting);
    }

    /// <summary>Whether seats here may be promised. A silent door could be turning people away, so there must be none.</summary>
    public bool CanReceiveAt(long nowMs) => MayBeNamed && IsKnownAt(nowMs) && !Doors.Exists(door => door.ContactAt(nowMs) == Contact.Silent);
}

/// <summary>The numbers are stored.</summary>
internal enum OpenState
{
    NotOpened = 0,
    Open = 1,
    Closed = 2,
}

/// <summary>Lasts until the next recount. The numbers are stored.</summary>
internal enum CountDoubt
{
    None = 0,

    /// <summary>Some people may have been missed or counted twice.</summary>
    RecountAdvised = 1,

    /// <summary>A terminal reported what no door could see, so the shelter counts as unknown.</summary>
    Absurd = 2,
}
