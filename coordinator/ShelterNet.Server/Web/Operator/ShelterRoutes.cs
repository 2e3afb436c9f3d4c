using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Server.Access;
using ShelterNet.Server.History;
using ShelterNet.Server.Operations;
using ShelterNet.Server.Store;
using ShelterNet.Server.Web.Guards;

namespace ShelterNet.Server.Web.Operator;

/// <summary>What an operator sees of one shelter, and does to it.</summary>
internal static class ShelterRoutes
{
    private const int MostActions = 50;

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("", (int number, Coordinator coordinator, Keyring keyring) => ShelterDetail.Of(coordinator, number, keyring.CountStaffKeys(number)))
            .WithSummary("A shelter's count, sign, plan and terminals, and why people are sent where they are");
        routes.MapGet("/history", (int number, Coordinator coordinator, DataFolder folder) =>
        {
            var (shelter, eventNumber) = coordinator.Read(city => (city.Numbered(number).Number, city.Event.Number));
            using var archive = new EventArchive(folder);
            return new ShelterHistory(archive.Occupancy(eventNumber, shelter), archive.Actions(eventNumber, MostActions, shelter));
        }).WithSummary("Its occupancy over time in the present event, and what was last done to it");
        routes.MapPost("/open", (int number, Coordinator coordinator, ShelterOperations shelters) => shelters.Open(coordinator.IdOf(number)))
            .WithSummary("Open it");
        routes.MapPost("/close", (int number, Closure? closure, Coordinator coordinator, ShelterOperations shelters) =>
                shelters.Close(coordinator.IdOf(number), closure?.MovedTo is { } to ? coordinator.IdOf(to) : null))
            .WithSummary("Close it. Its sign then points to moved_to, or else to wherever there is room");
        routes.MapPost("/recount", (int number, HeadCount count, Coordinator coordinator, ShelterOperations shelters) => shelters.Recount(coordinator.IdOf(number), count.Occupancy))
            .WithSummary("Replace its count with a head count");
        routes.MapPut("/capacity", (int number, Seats seats, Coordinator coordinator, ShelterOperations shelters) => shelters.SetCapacity(coordinator.IdOf(number), seats.Capacity))
            .WithSummary("Change its capacity; null is unknown");
        routes.MapPut("/full", (int number, Switch full, Coordinator coordinator, ShelterOperations shelters) => shelters.MarkFull(coordinator.IdOf(number), full.On))
            .OpenTo(Role.Staff).WithSummary("Mark it full whatever its count, or lift the mark");
        routes.MapPut("/hidden", (int number, Switch hidden, Coordinator coordinator, ShelterOperations shelters) => shelters.SetHidden(coordinator.IdOf(number), hidden.On))
            .WithSummary("Keep it off the public page, the feed and other shelters' signs, or show it again");
    }

    private sealed record ShelterHistory(List<OccupancyPoint> Occupancy, List<ActionEntry> Actions);

    private sealed record Closure(int? MovedTo = null);

    private sealed record HeadCount(int Occupancy);

    private sealed record Seats(int? Capacity);
}
