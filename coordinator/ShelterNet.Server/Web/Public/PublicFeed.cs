using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Web.Public;

/// <summary>Every shelter that is not hidden, as GeoJSON.</summary>
internal static class PublicFeed
{
    public static void Map(IEndpointRouteBuilder routes) => routes.MapGet("/api/public/shelters", (Coordinator coordinator) => Results.Json(
        coordinator.Read(city => new
        {
            Type = "FeatureCollection",
            Event = city.Event.Kind,
            Features = city.Shelters.Where(shelter => shelter.Listed && !shelter.Listing.Hidden).Select(shelter => Feature(shelter, city)).ToArray(),
        }),
        contentType: "application/geo+json"));

    private static object Feature(ShelterRecord shelter, City city)
    {
        var state = PublicState.Of(shelter, city);
        return new
        {
            Type = "Feature",
            Geometry = shelter.Listing.Position is { } position ? new { Type = "Point", Coordinates = new[] { position.Lon, position.Lat } } : null,
            Properties = new
            {
                shelter.Listing.Id,
                shelter.Listing.Name,
                state.Status,
                state.Crowding,
                shelter.Listing.Capacity,
                state.Occupancy,
                UpdatedAt = state.UpdatedAtMs is { } atMs ? city.Now.WallAt(atMs) : (DateTimeOffset?)null,
                AgeSeconds = (city.Now.Ms - state.UpdatedAtMs) / 1000,
            },
        };
    }
}
