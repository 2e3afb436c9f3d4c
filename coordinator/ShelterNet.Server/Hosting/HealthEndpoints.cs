using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Server.Broker;

namespace ShelterNet.Server.Hosting;

/// <summary>For monitoring, without signing in. So they name what is wrong, and leave the cause, with its paths, to the log.</summary>
internal static class HealthEndpoints
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/healthz", (Coordinator coordinator, IBroker broker, PlanLoop plans) => Failing(coordinator, broker, plans) is [_, ..] failing
            ? Results.Json(new { status = "failing", failing }, statusCode: StatusCodes.Status503ServiceUnavailable)
            : Results.Json(new { status = "ok", failing = Array.Empty<string>() }));
        routes.MapGet("/metrics", (Coordinator coordinator, IBroker broker, PlanLoop plans, Metrics metrics) =>
            Results.Text(coordinator.Read(city => metrics.Write(city, Failing(coordinator, broker, plans) is [])), "text/plain; version=0.0.4"));
    }

    /// <summary>Of "store", "broker" and "planner".</summary>
    public static string[] Failing(Coordinator coordinator, IBroker broker, PlanLoop plans) =>
    [
        .. new[] { (Part: "store", Problem: coordinator.StoreProblem), (Part: "broker", broker.Problem), (Part: "planner", plans.Problem) }
            .Where(part => part.Problem is not null).Select(part => part.Part),
    ];
}
