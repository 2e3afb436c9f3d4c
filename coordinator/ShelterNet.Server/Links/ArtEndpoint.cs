using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Protocol.Lines;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Core;

namespace ShelterNet.Server.Links;

/// <summary>For a terminal that cannot reach the broker: it posts its report again, and the reply holds bitmaps that it lacks. Nothing is stored.</summary>
internal static class ArtEndpoint
{
    public static void Map(IEndpointRouteBuilder routes) => routes.MapPost("/api/terminal/art", AnswerAsync).ExcludeFromDescription();

    private static async Task<IResult> AnswerAsync(HttpRequest request, Coordinator coordinator, ArtDelivery delivery)
    {
        if (ReportEndpoint.SignedIn(request, coordinator) is not { } id)
        {
            return ReportEndpoint.AskToSignIn(request);
        }

        try
        {
            Report report = Report.Parse(await ReportEndpoint.BodyAsync(request));
            return delivery.Answer(id, report) is { } art ? Results.Bytes(art, "text/plain; charset=utf-8") : Results.NoContent();
        }
        catch (MessageException problem)
        {
            return Results.Text(problem.Message + "\n", statusCode: StatusCodes.Status400BadRequest);
        }
    }
}
