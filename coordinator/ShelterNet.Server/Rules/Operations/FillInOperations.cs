using System.Globalization;
using ShelterNet.Planning;
using ShelterNet.Planning.Geography;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Operations;

/// <summary>
/// What the operator sets for one shelter in place of the city's list. Null leaves a figure as it is.
/// </summary>
internal sealed record OwnFigures(ShelterNumber Shelter)
{
    public int? Seats { get; init; }

    public GeoPoint? Position { get; init; }

    public bool UseListedCapacity { get; init; }

    public bool UseListedPosition { get; init; }
}

internal static class FillInOperations
{
    /// <summary>Sets capacities and positions, which stand whatever is imported later.</summary>
    public static void FillIn(this Change change, IEnumerable<OwnFigures> figures)
    {
        foreach (OwnFigures own in figures)
        {
            if (own.Seats is not null)
            {
                change.SetCapacity(own.Shelter, own.Seats);
            }
            else if (own.UseListedCapacity)
            {
                change.UseListedCapacity(own.Shelter);
            }

            if (own.Position is not null || own.UseListedPosition)
            {
                SetPosition(change, own.Shelter, own.Position);
            }
        }

        change.City = change.City.WithMap();
    }

    private static void SetPosition(Change change, ShelterNumber number, GeoPoint? position)
    {
        ShelterRecord shelter = change[number];
        if (position is { } given && (given == default || Math.Abs(given.Lat) > 90 || Math.Abs(given.Lon) > 180))
        {
            throw new InputException($"The position of '{shelter.Listing.Name}' must be a latitude and a longitude.");
        }

        Overrides overrides = shelter.Entry.Overrides with
        {
            Position = position is { } own ? new PositionOverride(own.Lat, own.Lon) : null,
        };
        change.Put(shelter with { Entry = new ListEntry(shelter.Entry.AsListed, overrides) });
        GeoPoint? now = change[number].Listing.Position;
        change.Log("position", number, string.Create(CultureInfo.InvariantCulture, $"{now?.Lat} {now?.Lon}").Trim());
    }
}
