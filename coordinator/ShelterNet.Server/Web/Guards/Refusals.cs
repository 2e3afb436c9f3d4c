using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using ShelterNet.Planning;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Web.Guards;

/// <summary>What every failed request answers.</summary>
/// <param name="Error">A fixed word, which the pages translate.</param>
/// <param name="Message">The cause, in English.</param>
/// <param name="MessageJa">The cause in Japanese, where there is one.</param>
internal sealed record Problem(string Error, string Message, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? MessageJa = null);

/// <summary>Ends a request with a status and a <see cref="Problem"/>.</summary>
internal sealed class RefusalException(int status, string error, string message) : Exception(message)
{
    public int Status => status;

    public string Error => error;

    public static RefusalException NotFound(string what) => new(StatusCodes.Status404NotFound, "not_found", $"There is no {what}.");
}

internal static class Refusals
{
    public static async Task AnswerAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);

            // Routing's own refusals come with no body.
            if (context.Response is { HasStarted: false, ContentType: null } && Unrouted(context.Response.StatusCode) is { } problem)
            {
                await WriteAsync(context, problem);
            }
        }
        catch (Exception problem) when (!context.Response.HasStarted && Explain(problem) is { } refusal)
        {
            context.Response.StatusCode = refusal.Status;
            string? japanese = (problem as InputException)?.MessageJapanese;
            await WriteAsync(context, new Problem(refusal.Error, refusal.Message, japanese));
        }
    }

    public static Task WriteAsync(HttpContext context, Problem problem) =>
        RefusalPage.IsWanted(context) ? RefusalPage.WriteAsync(context) : context.Response.WriteAsJsonAsync(problem);

    private static Problem? Unrouted(int status) => status switch
    {
        StatusCodes.Status404NotFound => new("not_found", "There is no such page. The operator's pages are at /, and the public's at /public."),
        StatusCodes.Status405MethodNotAllowed => new("bad_input", "This route takes another method. See /api/openapi.json."),
        StatusCodes.Status413PayloadTooLarge => new("too_large", "The request is too large."),
        StatusCodes.Status415UnsupportedMediaType => new("bad_input", "Send the body as 'Content-Type: application/json'."),
        _ => null,
    };

    private static RefusalException? Explain(Exception problem) => problem switch
    {
        RefusalException refusal => refusal,
        InputException => new(StatusCodes.Status400BadRequest, "bad_input", problem.Message),
        BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } bad => new(bad.StatusCode, "too_large", bad.Message),
        BadHttpRequestException bad => new(bad.StatusCode, "bad_input", bad.InnerException is JsonException json ? json.Message : bad.Message),

        // Its own message names paths, which a stranger should not see.
        StoreException => new(StatusCodes.Status503ServiceUnavailable, "store", "The coordinator cannot use its database, and nothing was changed. Check that its disk has room."),
        _ => null,
    };
}
