using ShelterNet.Planning.Live;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Plans;

/// <summary>What a solve starts from, copied out of the city so that reports can go on changing that.</summary>
/// <param name="City">Only to tell whether the city is still the same one.</param>
/// <param name="IsQuiet">Between events, with nobody anywhere: terminals get standing plans, which hold no seats.</param>
/// <param name="News">Movements since the snapshot before.</param>
internal sealed record CitySnapshot(
    City City, TownMap Map, PlanMethod Method, long AtMs, long EventStartedMs, bool IsQuiet, int ReportingDoors, Movements News, ShelterSnapshot[] Shelters)
{
    public static CitySnapshot Take(City city)
    {
        long nowMs = city.Now.Ms;
        int[] heldBySilent = new int[city.Shelters.Count];
        foreach (var (to, seats) in city.Doors.Values.Where(door => door.ContactAt(nowMs) == Contact.Silent).SelectMany(door => SeatLedger.HeldBy(door, city)))
        {
            if (to != PlanBlock.Here)
            {
                heldBySilent[to - 1] = Math.Min(city[to].FreeSeats, heldBySilent[to - 1] + seats);
            }
        }

        var snapshot = new CitySnapshot(
            city, city.Map, city.Settings.Method, nowMs, city.Event.Started.Ms, IsQuietNow(city), CountReporting(city), city.Unplanned,
            [.. city.Shelters.Select(shelter => Of(shelter, city, heldBySilent[shelter.Index]))]);
        city.Unplanned = new Movements();
        city.ReplanWanted = false;
        return snapshot;
    }

    public static bool IsQuietNow(City city) =>
        !city.InEvent && city.Settings.Method == PlanMethod.Live && city.Shelters.TrueForAll(shelter => shelter is { Occupancy: 0, SentOn: 0 });

    public static int CountReporting(City city) => city.Doors.Values.Count(door => door.ContactAt(city.Now.Ms) == Contact.Reporting);

    public int SecondAt(long ms) => (int)((ms - EventStartedMs) / 1000);

    private static ShelterSnapshot Of(ShelterRecord shelter, City city, int heldSeats)
    {
        DoorSnapshot[] doors = [.. shelter.GuidingDoorsAt(city.Now.Ms).SelectMany(door => door.Report is { } report ? [new DoorSnapshot(door, report, door.Arrivals)] : Array.Empty<DoorSnapshot>())];
        Instruction? sign = doors.MaxBy(door => door.Arrivals)?.Report.Sign;
        bool known = shelter.IsKnownAt(city.Now.Ms);

        // An absurd count is not planned on: the shelter is taken as one of unknown capacity, which lets people in and is sent nobody.
        var state = new ShelterState(shelter.Doubt == CountDoubt.Absurd ? null : shelter.Listing.Capacity, shelter.Doubt == CountDoubt.Absurd ? 0 : shelter.Occupancy)
        {
            CanReceive = shelter.CanReceiveAt(city.Now.Ms),
            Admits = shelter.IsOpen && !shelter.IsMarkedFull,
            IsReporting = known,
            HeldSeats = heldSeats,
            Forecast = shelter.Listed ? shelter.Listing.Expected : null,
            Showing = sign?.Advice == Advice.ComeIn ? shelter.Index : sign?.Advice == Advice.GoTo && city.HasShelter(sign.To) ? sign.To - 1 : null,
        };
        int? movedTo = !shelter.IsOpen && shelter.MovedTo is { } number && city[number].MayBeNamed ? number - 1 : null;
        return new ShelterSnapshot(shelter.Listing, state, shelter.MayBeNamed, movedTo, shelter.Admitted + shelter.SentOn, shelter.SentHere, new(shelter.SentTo), doors);
    }
}

/// <param name="MovedTo">The place in the list of the shelter that took its people, where its sign is to point there.</param>
/// <param name="SentTo">By shelter number.</param>
internal sealed record ShelterSnapshot(
    Shelter Listing, ShelterState State, bool MayBeNamed, int? MovedTo, int Arrivals, int SentHere, Dictionary<int, int> SentTo, DoorSnapshot[] Doors);

internal sealed record DoorSnapshot(Door Door, Report Report, int Arrivals);
