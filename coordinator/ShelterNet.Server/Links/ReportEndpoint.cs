using System.Net.Http.Headers;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Protocol;
using ShelterNet.Protocol.Lines;
using ShelterNet.Server.Core;
using ShelterNet.Server.Store;
using ShelterNet.Server.Terminals;

namespace ShelterNet.Server.Links;

/// <summary>For a terminal that cannot reach the broker: the same report by HTTP, with its plan in the reply.</summary>
internal static class ReportEndpoint
{
    public static void Map(IEndpointRouteBuilder routes, Coordinator coordinator, ReportInbox inbox)
    {
        routes.MapPost(ConfigurationFile.ReportPath, async Task<IResult> (HttpRequest request) =>
        {
            if (SignedIn(request, coordinator) is not { } id)
            {
                return AskToSignIn(request);
            }

            try
            {
                await inbox.StoreAsync(id, await BodyAsync(request));
            }
            catch (MessageException problem)
            {
                return Results.Text(problem.Message + "\n", statusCode: StatusCodes.Status400BadRequest);
            }
            catch (TooManyReportsException problem)
            {
                return Results.Text(problem.Message + "\n", statusCode: StatusCodes.Status429TooManyRequests);
            }
            catch (StoreException)
            {
                return Results.Text("The report could not be stored. Send it again.\n", statusCode: StatusCodes.Status503ServiceUnavailable);
            }

            return coordinator.City.FindDoor(id)?.Plan is { } plan
                ? Results.Bytes(plan.Encode(), "text/plain; charset=utf-8")
                : Results.NoContent();
        }).ExcludeFromDescription();
    }

    public static IResult AskToSignIn(HttpRequest request)
    {
        request.HttpContext.Response.Headers.WWWAuthenticate = "Basic realm=\"terminals\"";
        return Results.Text("Sign in with the terminal's id and secret.\n", statusCode: StatusCodes.Status401Unauthorized);
    }

    public static async Task<byte[]> BodyAsync(HttpRequest request)
    {
        // One byte over the limit is enough for the parser to refuse it.
        byte[] body = new byte[Limits.MessageBytes + 1];
        return body[..await request.Body.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false)];
    }

    /// <summary>The id of the terminal that Basic authentication names, if its secret is right.</summary>
    public static string? SignedIn(HttpRequest request, Coordinator coordinator)
    {
        Span<byte> decoded = stackalloc byte[256];
        return AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out AuthenticationHeaderValue? header)
            && header.Scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
            && Convert.TryFromBase64String(header.Parameter ?? "", decoded, out int length)
            && Encoding.UTF8.GetString(decoded[..length]).Split(':', 2) is [var id, var secret]
            && TerminalSecret.Matches(secret, coordinator.City.FindDoor(id)?.Credentials)
            ? id
            : null;
    }
}
