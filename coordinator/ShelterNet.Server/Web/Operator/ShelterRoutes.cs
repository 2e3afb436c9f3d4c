using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Server.Access;
using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.Rules.Seats;
using ShelterNet.Server.State;
using ShelterNet.Server.Store;
using ShelterNet.Server.Terminals;
using ShelterNet.Server.Web.Guards;

namespace ShelterNet.Server.Web.Operator;

/// <summary>What an operator sees of one shelter, and does to it.</summary>
internal static class ShelterRoutes
{
    private const int MostActions = 50;

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("", Detail)
            .WithSummary("A shelter's count, sign, plan and terminals, and why people are sent where they are");
        routes.MapGet("/history", History)
            .WithSummary("Its occupancy over time in the present event, and what was last done to it");
        routes.MapPost("/open", (int number, Commands commands) => commands.Run(number, ShelterOperations.Open))
            .WithSummary("Open it. One that the list has dropped is taken back");
        routes.MapPost("/close", (int number, Closure? closure, City city, Commands commands) =>
                commands.Run(number, (change, shelter) => change.Close(shelter, city.NumberOrNull(closure?.MovedTo))))
            .WithSummary("Close it. Its sign then points to moved_to, or else to wherever there is room");
        routes.MapPost("/recount", (int number, HeadCount count, Commands commands) =>
                commands.Run(number, (change, shelter) => change.Recount(shelter, count.Occupancy)))
            .WithSummary("Replace its count with a head count");
        routes.MapPut("/capacity", (int number, Seats seats, Commands commands) =>
                commands.Run(number, (change, shelter) => change.SetCapacity(shelter, seats.Capacity)))
            .WithSummary("Change its capacity; null is unknown. Later imports keep this figure");
        routes.MapDelete("/capacity", (int number, Commands commands) =>
                commands.Run(number, ShelterOperations.UseListedCapacity))
            .WithSummary("Go back to the capacity in the city's list");
        routes.MapPut("/full", (int number, Switch full, Commands commands) =>
                commands.Run(number, (change, shelter) => change.MarkFull(shelter, full.On)))
            .OpenTo(Role.Staff).WithSummary("Mark it full whatever its count, or lift the mark");
        routes.MapPut("/hidden", (int number, Switch hidden, Commands commands) =>
                commands.Run(number, (change, shelter) => change.SetHidden(shelter, hidden.On)))
            .WithSummary("Keep it off the public page, the feed and other shelters' signs, or show it again");
    }

    private static ShelterDetail Detail(
        int number, City city, CityOutlook outlook, Keyring keyring, AddressBook addresses)
    {
        ShelterRecord shelter = city.Numbered(number);
        return ShelterDetail.Of(shelter, city, outlook, addresses, keyring.CountStaffKeys(shelter.Number));
    }

    private static ShelterHistory History(int number, City city, DataFolder folder)
    {
        ShelterNumber shelter = city.Numbered(number).Number;
        using var archive = new EventArchive(folder);
        return new ShelterHistory(
            archive.Occupancy(city.Event.Number, shelter), archive.Actions(city.Event.Number, MostActions, shelter));
    }

    private sealed record ShelterHistory(List<OccupancyPoint> Occupancy, List<ActionEntry> Actions);

    private sealed record Closure(int? MovedTo = null);

    private sealed record HeadCount(int Occupancy);

    private sealed record Seats(int? Capacity);
}
