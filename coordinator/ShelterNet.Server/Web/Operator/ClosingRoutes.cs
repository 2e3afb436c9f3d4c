using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Planning;
using ShelterNet.Planning.Closing;
using ShelterNet.Server.Closing;
using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.State;
using ShelterNet.Server.Web.Guards;

namespace ShelterNet.Server.Web.Operator;

/// <summary>Searching for a closing schedule, adopting it and carrying it out.</summary>
internal static class ClosingRoutes
{
    private static readonly double[] KobePercent = [.. DeclineCurve.Kobe.Stays([1000])[0].Select(people => people / 10.0)];

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("", (City city, ScheduleSearch search) =>
                new ClosingState(search.StateIn(city.Event.Number), city.AdoptedSchedule(), KobePercent))
            .WithSummary("The search's progress or its draft, and the adopted schedule");
        routes.MapPost("/search", (ClosingRequest request, City city, ScheduleSearch search) =>
                search.Start(LiveProblem.For(city, request)))
            .RequireRateLimiting(RateLimits.Heavy).WithSummary("Start a search from the present occupancy, in the background");
        routes.MapDelete("/search", (ScheduleSearch search) => search.StopAsync())
            .WithSummary("Stop the search. The best schedule so far becomes the draft");
        routes.MapPost("/adopt", (Adoption adoption, City city, ScheduleSearch search, Commands commands) =>
        {
            SearchState state = search.StateIn(city.Event.Number);
            if (state.Draft is not { } draft || state.Number != adoption.Search)
            {
                throw new InputException(
                    $"Search {adoption.Search} has no draft to adopt. It may have been replaced by another.");
            }

            commands.Run(change => change.AdoptSchedule(draft));
            search.Discard(adoption.Search);
        }).WithSummary("Adopt the draft of the search with this number, in place of any earlier schedule");
        routes.MapPost("/steps/{step:int}", (int step, Commands commands) =>
                commands.Run(change => change.CarryOutStep(step)))
            .WithSummary("Carry out the next step: its shelters close, and their signs point to the receiving ones");
    }

    /// <param name="DefaultDecline">In percent.</param>
    private sealed record ClosingState(SearchState Search, CitySchedule? Adopted, double[] DefaultDecline);

    private sealed record Adoption(int Search);
}
