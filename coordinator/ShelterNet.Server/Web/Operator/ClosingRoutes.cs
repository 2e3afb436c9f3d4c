using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Planning;
using ShelterNet.Planning.Closing;
using ShelterNet.Server.Closing;
using ShelterNet.Server.Web.Guards;

namespace ShelterNet.Server.Web.Operator;

/// <summary>Searching for a closing schedule, adopting it and carrying it out.</summary>
internal static class ClosingRoutes
{
    private static readonly double[] KobePercent = [.. DeclineCurve.Kobe.Stays([1000])[0].Select(people => people / 10.0)];

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("", (Coordinator coordinator, ScheduleSearch search, ScheduleOperations schedules) =>
                new ClosingState(search.StateIn(coordinator.Read(city => city.Event.Number)), schedules.Adopted(), KobePercent))
            .WithSummary("The search's progress or its draft, and the adopted schedule");
        routes.MapPost("/search", (ClosingRequest request, Coordinator coordinator, ScheduleSearch search) => search.Start(request.ProblemFor(coordinator)))
            .RequireRateLimiting(RateLimits.Heavy).WithSummary("Start a search from the present occupancy, in the background");
        routes.MapDelete("/search", (ScheduleSearch search) => search.StopAsync())
            .WithSummary("Stop the search. The best schedule so far becomes the draft");
        routes.MapPost("/adopt", (Adoption adoption, Coordinator coordinator, ScheduleSearch search, ScheduleOperations schedules) =>
        {
            schedules.Adopt(search.StateIn(coordinator.Read(city => city.Event.Number)) is { Draft: { } draft } state && state.Number == adoption.Search
                ? draft
                : throw new InputException($"Search {adoption.Search} has no draft to adopt. It may have been replaced by another."));
            search.Discard(adoption.Search);
        }).WithSummary("Adopt the draft of the search with this number, in place of any earlier schedule");
        routes.MapPost("/steps/{step:int}", (int step, ScheduleOperations schedules) => schedules.CarryOut(step))
            .WithSummary("Carry out the next step: its shelters close, and their signs point to the receiving ones");
    }

    /// <param name="DefaultDecline">In percent.</param>
    private sealed record ClosingState(SearchState Search, CitySchedule? Adopted, double[] DefaultDecline);

    private sealed record Adoption(int Search);
}
