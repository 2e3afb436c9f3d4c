using System.Globalization;
using ShelterNet.Planning;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Counting;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Operations;

/// <summary>What an operator can do to one shelter. Each is stored, and logged under <paramref name="who"/>, before it returns.</summary>
internal sealed class ShelterOperations(Coordinator coordinator, string who)
{
    public const int MostPeople = 1_000_000;

    public void Open(string id) => Change(id, "open", "", (_, shelter) =>
    {
        (shelter.State, shelter.MovedTo) = shelter.Listed
            ? (OpenState.Open, (int?)null)
            : throw new InputException($"'{id}' is no longer in the city's list, so it cannot be opened.");
    });

    /// <param name="movedToId">The shelter that takes its people, to which its sign then points.</param>
    public void Close(string id, string? movedToId = null) => Change(id, "close", movedToId ?? "", (city, shelter) =>
    {
        ShelterRecord? movedTo = movedToId is null ? null : city.Shelter(movedToId);
        if (movedTo is not null && (movedTo == shelter || !movedTo.IsOpen))
        {
            throw new InputException($"People cannot move to '{movedToId}': it must be another shelter, and open.");
        }

        (shelter.State, shelter.MovedTo) = (OpenState.Closed, movedTo?.Number);
    });

    /// <param name="seats">Null for unknown.</param>
    public void SetCapacity(string id, int? seats) => Change(id, "capacity", Text(seats), (city, shelter) =>
    {
        shelter.Listing = shelter.Listing with { Capacity = seats is { } known ? People(known, "A capacity") : null };
        city.Changes.Listings.Add(shelter);
    });

    public void SetHidden(string id, bool hidden) => Change(id, hidden ? "hide" : "show", "", (city, shelter) =>
    {
        shelter.Listing = shelter.Listing with { Hidden = hidden };
        city.Changes.Listings.Add(shelter);
    });

    public void Recount(string id, int occupancy) => Change(id, "recount", Text(occupancy), (city, shelter) => Recount(city, shelter, occupancy));

    /// <summary>Lifting the mark also lifts one that staff made at a terminal, unless they have changed its mode since it last reported.</summary>
    public void MarkFull(string id, bool full) => Change(id, full ? "mark-full" : "unmark-full", "", (city, shelter) =>
    {
        shelter.MarkedFull = full;
        foreach (Door door in shelter.Doors)
        {
            OrderBackToPlan(city, door, from: full ? Mode.AdmitAll : Mode.Full);
        }
    });

    /// <summary>Gives a silent terminal's seats to others. If it is in fact still sending people, those seats are promised twice.</summary>
    public void Release(string terminalId) => coordinator.Change((city, _) =>
    {
        Door door = city.Doors.GetValueOrDefault(terminalId) ?? throw new InputException($"There is no terminal '{terminalId}'.");
        if (door.ContactAt(city.Now.Ms) != Contact.Silent)
        {
            throw new InputException($"Terminal '{terminalId}' is not silent, so there is nothing to release.");
        }

        door.Released = true;
        city.Changes.Doors.Add(door);
        city.Log(who, "release", door.Shelter, terminalId);
        city.ReviewAllPlans();
    });

    public static void Recount(City city, ShelterRecord shelter, int occupancy)
    {
        ShelterCount.Recount(city, shelter, People(occupancy, "A head count"));
        HandCounts.Report(city, shelter);
    }

    public static void OrderBackToPlan(City city, Door door, Mode from)
    {
        if (door.Report?.Totals.Mode is { } setting && setting.Mode == from)
        {
            door.ModeOrder = new ModeSetting(Mode.FollowPlan, setting.Changes);
            city.Changes.Doors.Add(door);
        }
    }

    private static int People(int count, string what) =>
        count is >= 0 and <= MostPeople ? count : throw new InputException($"{what} must be from 0 to 1,000,000, not {count}.");

    private static string Text(int? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    private void Change(string id, string action, string detail, Action<City, ShelterRecord> change) => coordinator.Change((city, _) =>
    {
        ShelterRecord shelter = city.Shelter(id);
        change(city, shelter);
        city.Changes.Shelters.Add(shelter);
        city.Log(who, action, shelter, detail);
        city.ReviewAllPlans();
    });
}
