using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Attention;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Web.Operator;

/// <summary>The whole city at one moment.</summary>
/// <param name="Streets">How many have been loaded.</param>
/// <param name="Attention">The most urgent first.</param>
internal sealed record Overview(DateTimeOffset At, CurrentEvent Event, Settings Settings, int Streets, Concern[] Attention, ShelterRow[] Shelters)
{
    /// <param name="failing">The coordinator's own parts that are not working.</param>
    public static Overview Of(Coordinator coordinator, string[] failing)
    {
        var (overview, openingAdvice) = coordinator.Read(city => (
            new Overview(
                city.Now.Wall,
                new CurrentEvent(
                    city.Event.Number, city.Event.Kind, city.Event.Name, [.. HazardNames.In(city.Event.Hazard)], city.Event.Started.Wall, (city.Now.Ms - city.Event.Started.Ms) / 1000),
                new Settings(PlanMethods.NameOf(city.Settings.Method), city.Settings.AdmitAll, city.Settings.SomewhatCrowdedPercent, city.Settings.CrowdedPercent),
                city.Map.Streets.Count,
                [.. failing.Select(part => new Concern(ConcernKind.Failing, Detail: part)), .. Concerns.In(city)],
                [.. city.Shelters.Where(shelter => shelter.Listed || shelter.Occupancy > 0 || shelter.Doors.Exists(door => door.InService)).Select(shelter => ShelterRow.Of(shelter, city))]),
            OpeningAdvice.Prepare(city)));
        return overview with { Attention = [.. overview.Attention.Concat(openingAdvice()).OrderBy(concern => concern.Kind)] };
    }
}

internal sealed record CurrentEvent(int Number, EventKind Kind, string Name, string[] Hazards, DateTimeOffset StartedAt, long AgeSeconds);

internal sealed record Settings(string Method, bool AdmitAll, int SomewhatCrowdedPercent, int CrowdedPercent);

/// <param name="Open">As the operator has set it; <paramref name="Status"/> is what the public is told.</param>
/// <param name="Occupancy">The last count, which is fresh only if <paramref name="Known"/>.</param>
/// <param name="Expected">The forecast that was loaded; <paramref name="StillToCome"/> is the planner's present estimate.</param>
/// <param name="Sign">Null while its terminal is silent.</param>
/// <param name="Terminals">Enrolled, and not revoked.</param>
internal sealed record ShelterRow(
    int Number, string Id, string Name, string? NameEn, double? Lat, double? Lon, bool Hidden, string[] UnsuitedTo,
    bool Open, ShelterStatus Status, Crowding? Crowding, bool MarkedFull, int? Capacity, int Occupancy, bool Known, long? AgeSeconds,
    int? Expected, int StillToCome, int OnTheirWay, int Admitted, int SentOn, Instruction? Sign, int Terminals)
{
    public static ShelterRow Of(ShelterRecord shelter, City city)
    {
        var (listing, state) = (shelter.Listing, PublicState.Of(shelter, city));
        return new(
            shelter.Number, listing.Id, listing.Name, listing.NameEnglish, listing.Position?.Lat, listing.Position?.Lon, listing.Hidden, [.. HazardNames.In(listing.DoesNotSuit)],
            shelter.IsOpen, state.Status, state.Crowding, shelter.IsMarkedFull, listing.Capacity, shelter.Occupancy, state.Occupancy is not null, (city.Now.Ms - state.UpdatedAtMs) / 1000,
            listing.Expected, shelter.Outlook?.StillToCome ?? 0, shelter.OnTheirWay, shelter.Admitted, shelter.SentOn, NextArrival.At(shelter, city),
            shelter.Doors.Count(door => door.SecretHash is not null));
    }
}
