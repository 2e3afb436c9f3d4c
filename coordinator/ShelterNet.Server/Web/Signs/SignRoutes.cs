using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Server.Records;
using ShelterNet.Server.Web.Guards;

namespace ShelterNet.Server.Web.Signs;

/// <summary>A sign says only what anyone at the door can read, so a television needs no sign-in, unless its shelter is hidden.</summary>
internal static class SignRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("", (int number, Coordinator coordinator, Caller caller) => coordinator.Read(city => SignView.Prepare(Visible(city, number, caller), city))())
            .WithSummary("What a shelter's sign tells the next arrival");
        routes.MapGet("/routes/{to:int}", (int number, int to, Coordinator coordinator, Caller caller) =>
        {
            TownMap map = coordinator.Read(city =>
                PlanLine.Remaining(Visible(city, number, caller), city).Exists(line => line.To == to) && city.HasShelter(to) && !city[to].Listing.Hidden
                    ? city.Map
                    : throw RefusalException.NotFound($"shelter number {to} in this shelter's plan"));
            return RouteMaps.Between(map, number - 1, to - 1);
        }).WithSummary("The walk to a shelter that this one's plan names, and the streets around it");
    }

    // The same answer as for a number that does not exist.
    private static ShelterRecord Visible(City city, int number, Caller caller) =>
        city.Numbered(number) is var shelter && (!shelter.Listing.Hidden || caller.MayActOn(number)) ? shelter : throw RefusalException.NotFound($"shelter number {number}");
}
