using ShelterNet.Planning.Geography;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Attention;

/// <summary>
/// Which unopened shelters would help most. Each is tried alone, and filled with those whom it would help most:
/// first people with no seat anywhere, then people being sent on a longer walk than the one to it.
/// </summary>
internal static class OpeningAdvice
{
    private const int MostNamed = 3;
    private const int MostNeeds = 200;

    // What having no seat counts as: a walk longer than any within a city.
    private const double NoSeatMetres = 50_000;

    /// <summary>Call the result outside the coordinator's lock: it uses the map.</summary>
    public static Func<Concern[]> Prepare(City city)
    {
        (int Index, int Seats)[] unopened = [.. city.Shelters
            .Where(shelter => shelter is { Listed: true, State: OpenState.NotOpened, Listing.Hidden: false, FreeSeats: > 0 } && shelter.Listing.MayBeUsedIn(city.Event.Hazard))
            .Select(shelter => (shelter.Index, shelter.FreeSeats))];
        Need[] needs = unopened is [] ? [] : [.. Needs(city).Where(need => need.People > 0).OrderByDescending(need => need.People).Take(MostNeeds)];
        TownMap map = city.Map;
        return () => needs is [] ? [] :
        [
            .. unopened.Select(shelter => (shelter.Index, Help: Help(shelter.Index, shelter.Seats, needs, map.Distances))).Where(tried => tried.Help.People > 0)
                .OrderByDescending(tried => tried.Help.MetresSaved).Take(MostNamed)
                .Select(tried => new Concern(ConcernKind.WouldHelp, tried.Index + 1, People: tried.Help.People)),
        ];
    }

    private static IEnumerable<Need> Needs(City city)
    {
        // The missing seats are laid at the doors that overflow, in proportion. People already beyond a shelter's capacity have no seat either.
        long overflow = Math.Max(1, city.Shelters.Sum(Overflow));
        IEnumerable<Need> unseated = city.Shelters.Select(shelter => new Need(
            shelter.Index, null, Math.Max((shelter.Occupancy - shelter.Listing.Capacity) ?? 0, (int)Math.Ceiling((double)city.SeatsMissing * Overflow(shelter) / overflow))));
        return unseated.Concat(city.Shelters.SelectMany(shelter =>
            (shelter.Outlook?.Blocks ?? []).Where(block => block.To != shelter.Index).Select(block => new Need(shelter.Index, block.To, Math.Min(block.People, shelter.Outlook?.StillToCome ?? 0)))));
    }

    private static long Overflow(ShelterRecord shelter) => Math.Max(
        0,
        (long)shelter.Occupancy + shelter.OnTheirWay + (shelter.Outlook?.StillToCome ?? 0)
            - (shelter.IsOpen && !shelter.IsMarkedFull ? shelter.Listing.Capacity ?? int.MaxValue : shelter.Occupancy));

    private static (int People, double MetresSaved) Help(int shelter, int seats, Need[] needs, Distances metres)
    {
        (int people, double saved) = (0, 0);
        foreach (var (wanting, each) in needs.Select(need => (need.People, Saved: (need.To is { } to ? metres[need.From, to] : NoSeatMetres) - metres[need.From, shelter]))
            .Where(need => need.Saved > 0).OrderByDescending(need => need.Saved))
        {
            int taken = Math.Min(wanting, seats - people);
            (people, saved) = (people + taken, saved + (taken * each));
        }

        return (people, saved);
    }

    /// <param name="To">Where they are being sent; null where there is no seat for them.</param>
    private sealed record Need(int From, int? To, int People);
}
