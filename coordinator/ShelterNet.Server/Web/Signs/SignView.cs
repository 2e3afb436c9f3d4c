using ShelterNet.Planning.Guidance;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Web.Signs;

/// <summary>What to tell the next arrival at one shelter. It never names a hidden shelter as the place to go.</summary>
/// <param name="Advice">Null while the shelter's terminal is silent, and deciding alone.</param>
/// <param name="FacingDegrees">The way that its terminal's sign faces, where that is known.</param>
internal sealed record SignView(ShelterName Shelter, EventKind Event, bool Open, bool AdmitAll, Advice? Advice, bool Reserved, Destination? To, int? FacingDegrees)
{
    /// <summary>Call the result outside the coordinator's lock: it uses the map.</summary>
    public static Func<SignView> Prepare(ShelterRecord shelter, City city, int partySize = 1)
    {
        Instruction? next = NextArrival.At(shelter, city, partySize);
        bool redirects = next?.Advice == Protocol.Plans.Advice.GoTo;
        Func<Destination>? to = next is not null && redirects ? Destination.Prepare(shelter, next.To, city) : null;
        int? facing = shelter.Doors.Select(door => door.Report?.SignBearingDegrees).FirstOrDefault(degrees => degrees is not (null or Place.UnknownBearing));
        var view = new SignView(
            ShelterName.Of(shelter), city.Event.Kind, shelter.IsOpen, city.Settings.AdmitAll,
            redirects && to is null ? Protocol.Plans.Advice.AskStaff : next?.Advice, next?.Reserved == true, null, facing);
        return () => view with { To = to?.Invoke() };
    }
}

internal sealed record ShelterName(int Number, string Name, string? NameKana, string? NameEn)
{
    public static ShelterName Of(ShelterRecord shelter) => Of(shelter.Number, shelter.Listing);

    public static ShelterName Of(int number, Shelter listing) => new(number, listing.Name, listing.NameKana, listing.NameEnglish);
}

/// <param name="Metres">Null where no way is known.</param>
/// <param name="BearingDegrees">The way to set off, clockwise from north.</param>
internal sealed record Destination(ShelterName Shelter, int? Metres, int? Minutes, int? BearingDegrees)
{
    /// <summary>Null for a shelter that must not be named. Call the result outside the coordinator's lock.</summary>
    public static Func<Destination>? Prepare(ShelterRecord from, int to, City city)
    {
        if (!city.HasShelter(to) || city[to].Listing.Hidden)
        {
            return null;
        }

        var (name, map, start) = (ShelterName.Of(city[to]), city.Map, from.Index);
        return () => map.Distances[start, to - 1] is var metres && double.IsFinite(metres)
            ? new(name, (int)Math.Round(metres), Math.Max(1, (int)Math.Ceiling(metres / WalkingSpeed.Mean / 60)), (int?)map.SetOffBearingDegrees(start, to - 1))
            : new(name, null, null, null);
    }
}
