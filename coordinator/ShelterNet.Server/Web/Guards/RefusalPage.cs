using Microsoft.AspNetCore.Http;

namespace ShelterNet.Server.Web.Guards;

/// <summary>A refusal for a person, who has opened an address in a browser and cannot read JSON.</summary>
internal static class RefusalPage
{
    public static bool IsWanted(HttpContext context) =>
        context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase)
        || context.GetEndpoint()?.Metadata.GetMetadata<PageRoute>() is not null;

    public static Task WriteAsync(HttpContext context)
    {
        string kind = context.Response.StatusCode switch
        {
            StatusCodes.Status429TooManyRequests => "busy",
            StatusCodes.Status404NotFound => "not_found",
            StatusCodes.Status401Unauthorized or StatusCodes.Status403Forbidden => "forbidden",
            _ => "failed",
        };
        if (kind == "busy")
        {
            // A sign's television has nobody to press reload.
            context.Response.Headers["Refresh"] = $"{Random.Shared.Next(5, 15)}";
        }

        var text = PageText.For(context.Request);
        context.Response.ContentType = "text/html; charset=utf-8";
        return context.Response.WriteAsync(text.Fill(PageText.Template("refused"), new()
        {
            ["lang"] = text.Language,
            ["heading"] = text.Say($"refused.{kind}"),
            ["advice"] = text.Say($"refused.{kind}.advice"),
            ["other"] = text.Other.Say($"refused.{kind}.advice"),
        }));
    }
}

/// <summary>Marks a route that answers with a page, whatever the request says that it accepts.</summary>
internal sealed record PageRoute;
