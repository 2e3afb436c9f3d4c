using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Web.Public;

/// <summary>Every shelter that is not hidden, as GeoJSON.</summary>
internal static class PublicFeed
{
    private const string GeoJson = "application/geo+json";

    public static void Map(IEndpointRouteBuilder routes) => routes.MapGet("/shelters", (Coordinator coordinator, HttpResponse response) =>
    {
        // Anyone's map may show it.
        response.Headers.AccessControlAllowOrigin = "*";
        return Results.Json(coordinator.Read(city => new Feed("FeatureCollection", city.Event.Kind, [.. Shown(city).Select(shelter => Feature(shelter, city))])), contentType: GeoJson);
    }).Produces<Feed>(contentType: GeoJson).WithSummary("Every shelter that is not hidden, as GeoJSON points");

    public static IEnumerable<ShelterRecord> Shown(City city) => city.Shelters.Where(shelter => shelter.Listed && !shelter.Listing.Hidden);

    private static FeedFeature Feature(ShelterRecord shelter, City city)
    {
        var state = PublicState.Of(shelter, city);
        return new FeedFeature(
            "Feature",
            shelter.Listing.Position is { } position ? new FeedPoint("Point", [position.Lon, position.Lat]) : null,
            new FeedShelter(
                shelter.Listing.Id, shelter.Number, shelter.Listing.Name, state.Status, state.Crowding, shelter.Listing.Capacity, state.Occupancy,
                state.UpdatedAtMs is { } atMs ? city.Now.WallAt(atMs) : null, (city.Now.Ms - state.UpdatedAtMs) / 1000));
    }

    private sealed record Feed(string Type, EventKind Event, FeedFeature[] Features);

    private sealed record FeedFeature(string Type, FeedPoint? Geometry, FeedShelter Properties);

    private sealed record FeedPoint(string Type, double[] Coordinates);

    private sealed record FeedShelter(
        string Id, int Number, string Name, ShelterStatus Status, Crowding? Crowding, int? Capacity, int? Occupancy, DateTimeOffset? UpdatedAt, long? AgeSeconds);
}
