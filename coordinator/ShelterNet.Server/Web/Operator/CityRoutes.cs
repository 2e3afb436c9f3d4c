using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Server.Broker;
using ShelterNet.Server.Hosting;
using ShelterNet.Server.Operations;
using ShelterNet.Server.Records;
using ShelterNet.Server.Web.Signs;

namespace ShelterNet.Server.Web.Operator;

/// <summary>The live screen, and the settings of the whole city.</summary>
internal static class CityRoutes
{
    // What a laptop's browser can pan smoothly.
    private const int MostStreetPoints = 300_000;

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/overview", (Coordinator coordinator, IBroker broker, PlanLoop plans) => Overview.Of(coordinator, HealthEndpoints.Failing(coordinator, broker, plans)))
            .WithSummary("The event, the settings, what needs attention, and every shelter with its number");
        routes.MapGet("/streets", (Coordinator coordinator) => RouteMaps.Lines(coordinator.Read(city => city.Map.Streets), MostStreetPoints))
            .WithSummary("The streets to draw, each as lon, lat, lon, lat, …");
        routes.MapPut("/settings/admit-all", (Switch admitAll, EventOperations events) => events.SetAdmitAll(admitAll.On))
            .WithSummary("Have every open shelter let everyone in, or go back to the plan");
        routes.MapPut("/settings/method", (MethodChoice choice, EventOperations events) => events.SetMethod(PlanMethods.Parse(choice.Method)))
            .WithSummary($"Choose the guidance method: {string.Join(", ", PlanMethods.Names)}");
        routes.MapPut("/settings/thresholds", (Thresholds given, EventOperations events) => events.SetCrowdingThresholds(given.SomewhatCrowdedPercent, given.CrowdedPercent))
            .WithSummary("Set where the crowding labels change");
    }

    private sealed record MethodChoice(string Method);

    private sealed record Thresholds(int SomewhatCrowdedPercent, int CrowdedPercent);
}

internal sealed record Switch(bool On);
