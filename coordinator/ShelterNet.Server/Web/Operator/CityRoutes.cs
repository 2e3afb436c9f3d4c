using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Server.Monitoring;
using ShelterNet.Server.Rules.Attention;
using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.Rules.Seats;
using ShelterNet.Server.State;
using ShelterNet.Server.Terminals;
using ShelterNet.Server.Web.Signs;

namespace ShelterNet.Server.Web.Operator;

/// <summary>The live screen, and the settings of the whole city.</summary>
internal static class CityRoutes
{
    // What a laptop's browser can pan smoothly.
    private const int MostStreetPoints = 300_000;

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/overview", (City city, CityOutlook outlook, Health health, AddressBook addresses) =>
            {
                IEnumerable<Concern> failing = health.Failing()
                    .Select(part => new Concern(ConcernKind.Failing, Detail: part));
                return Overview.Of(city, outlook, failing.Concat(addresses.Concerns(city)));
            })
            .WithSummary("The event, the settings, what needs attention, and every shelter with its number");
        routes.MapGet("/streets", (City city) => RouteMaps.Lines(city.Streets.Items, MostStreetPoints))
            .WithSummary("The streets to draw, each as lon, lat, lon, lat, …");
        routes.MapPut("/settings/admit-all", (Switch admitAll, Commands commands) =>
                commands.Run(change => change.SetAdmitAll(admitAll.On)))
            .WithSummary("Have every open shelter let everyone in, or go back to the plan");
        routes.MapPut("/settings/method", (MethodChoice choice, Commands commands) =>
                commands.Run(change => change.SetMethod(PlanMethods.Parse(choice.Method))))
            .WithSummary($"Choose the guidance method: {string.Join(", ", PlanMethods.Names)}");
        routes.MapPut("/settings/thresholds", (Thresholds given, Commands commands) =>
                commands.Run(
                    change => change.SetCrowdingThresholds(given.SomewhatCrowdedPercent, given.CrowdedPercent)))
            .WithSummary("Set where the crowding labels change");
    }

    private sealed record MethodChoice(string Method);

    private sealed record Thresholds(int SomewhatCrowdedPercent, int CrowdedPercent);
}

internal sealed record Switch(bool On);
