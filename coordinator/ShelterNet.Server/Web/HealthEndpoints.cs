using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Server.Monitoring;
using ShelterNet.Server.Rules.Seats;
using ShelterNet.Server.State;
using ShelterNet.Server.Web.Guards;

namespace ShelterNet.Server.Web;

/// <summary>For monitoring, without signing in. So they name what is wrong, and leave the cause to the log.</summary>
internal static class HealthEndpoints
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/healthz", (Health health) => health.Failing() is [_, ..] failing
            ? Results.Json(new { status = "failing", failing }, statusCode: StatusCodes.Status503ServiceUnavailable)
            : Results.Json(new { status = "ok", failing = Array.Empty<string>() }));
        routes.MapGet("/metrics", (City city, CityOutlook outlook, Health health, Metrics metrics, Caller caller) =>
            Results.Text(
                metrics.Write(city, outlook, healthy: health.Failing() is [], withHidden: caller.Role == Role.Operator),
                "text/plain; version=0.0.4"));
    }
}
