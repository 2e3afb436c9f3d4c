using ShelterNet.Planning.Geography;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Records;
using ShelterNet.Server.Web.Signs;

namespace ShelterNet.Server.Web.Operator;

/// <summary>One shelter, with why its sign says what it does.</summary>
/// <param name="Nearby">The nearest others, which shows why any was passed over.</param>
/// <param name="MovedTo">The shelter that took its people when it closed.</param>
internal sealed record ShelterDetail(
    DateTimeOffset At, ShelterRow Shelter, string? Address, SignView Sign, SignReason Reason, PlanLine[] Plan, Neighbour[] Nearby, ShelterName? MovedTo, TerminalView[] Terminals, int StaffKeys)
{
    private const int MostNearby = 6;

    public static ShelterDetail Of(Coordinator coordinator, int number, int staffKeys) => coordinator.Read<Func<ShelterDetail>>(city =>
    {
        ShelterRecord shelter = city.Numbered(number);
        var (at, row, address, reason, map) = (city.Now.Wall, ShelterRow.Of(shelter, city), shelter.Listing.Address, ReasonAt(shelter, city), city.Map);
        var (sign, plan) = (SignView.Prepare(shelter, city), PlanLine.Prepare(shelter, city));
        ShelterName? movedTo = shelter.MovedTo is { } to ? ShelterName.Of(city[to]) : null;
        TerminalView[] terminals = [.. shelter.Doors.Where(door => !door.IsHand).Select(door => TerminalView.Of(door, city))];
        Neighbour[] others = [.. city.Shelters.Where(other => other != shelter && other.Listed).Select(other => new Neighbour(
            ShelterName.Of(other), 0, StandingOf(other, city), Math.Max(0, other.FreeSeats - other.OnTheirWay), other.Outlook?.StillToCome ?? 0, shelter.SentTo.GetValueOrDefault(other.Number)))];
        return () => new ShelterDetail(at, row, address, sign(), reason, plan(), Nearest(others, number, map.Distances), movedTo, terminals, staffKeys);
    })();

    private static Neighbour[] Nearest(Neighbour[] others, int number, Distances distances) =>
    [
        .. others.Select(other => (other, Metres: distances[number - 1, other.Shelter.Number - 1])).Where(each => double.IsFinite(each.Metres))
            .OrderBy(each => each.Metres).Where((each, place) => place < MostNearby || each.other.SentThere > 0).Select(each => each.other with { Metres = (int)Math.Round(each.Metres) }),
    ];

    private static SignReason ReasonAt(ShelterRecord shelter, City city) => NextArrival.At(shelter, city)?.Advice switch
    {
        null => SignReason.Silent,
        Advice.ComeIn when city.Settings.AdmitAll => SignReason.CityAdmitsAll,
        Advice.ComeIn when shelter.Doors.Exists(door => door.InService && door.Report?.Totals.Mode.Mode == Mode.AdmitAll) => SignReason.StaffAdmitAll,
        Advice.ComeIn when shelter.Listing.Capacity is null || !shelter.IsKnownAt(city.Now.Ms) => SignReason.NotKnown,
        Advice.ComeIn => shelter.FreeSeats > 0 ? SignReason.HasRoom : SignReason.SharingExcess,
        _ when !shelter.IsOpen => SignReason.NotOpen,
        _ when shelter.IsMarkedFull => SignReason.MarkedFull,
        Advice.AskStaff => SignReason.NoRoomInReach,
        _ => shelter.FreeSeats == 0 ? SignReason.Full : SignReason.KeepingRoom,
    };

    private static Standing StandingOf(ShelterRecord other, City city) =>
        !other.IsOpen ? Standing.NotOpen
        : other.Listing.Hidden ? Standing.Hidden
        : other.Listing.Capacity is null ? Standing.NoCapacity
        : other.IsMarkedFull || other.FreeSeats == 0 ? Standing.Full
        : !other.CanReceiveAt(city.Now.Ms) ? Standing.NotCounted
        : other.FreeSeats <= other.OnTheirWay + (other.Outlook?.StillToCome ?? 0) ? Standing.SeatsSpokenFor
        : Standing.HasRoom;
}

internal enum SignReason
{
    HasRoom,
    NotKnown,
    SharingExcess,
    CityAdmitsAll,
    StaffAdmitAll,
    KeepingRoom,
    Full,
    MarkedFull,
    NotOpen,
    NoRoomInReach,
    Silent,
}

/// <param name="FreeSeats">Less the people on their way there.</param>
/// <param name="SentThere">From the shelter in question, in this event.</param>
internal sealed record Neighbour(ShelterName Shelter, int Metres, Standing Standing, int FreeSeats, int StillToCome, int SentThere);

/// <summary>Whether a shelter can be sent people, or why not.</summary>
internal enum Standing
{
    HasRoom,
    SeatsSpokenFor,
    Full,
    NotCounted,
    NoCapacity,
    Hidden,
    NotOpen,
}
