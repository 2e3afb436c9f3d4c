using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using ShelterNet.Files;

namespace ShelterNet.Server.Web.Operator;

/// <summary>A file that is the whole body of its request.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Encoding">Overrules the guess.</param>
internal sealed record Upload(
    HttpRequest Request,
    [FromQuery(Name = "name")] string? Name,
    [FromQuery(Name = "encoding")] string? Encoding)
{
    /// <summary>
    /// Only here, after sign-in, is the limit on a request's size raised. A longer Content-Length is refused unread.
    /// </summary>
    public async Task<InputFile> ReadAsync()
    {
        HttpContext context = Request.HttpContext;
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Limits.FileBytes;
        InputFile file = await InputFile.FromStreamAsync(Name ?? "The file", Request.Body, context.RequestAborted);
        return file with { EncodingName = string.IsNullOrWhiteSpace(Encoding) ? null : Encoding };
    }
}

/// <summary>A warning about an upload.</summary>
internal sealed record Note(int? Row, string Message, string MessageJa)
{
    public static Note[] Of(IEnumerable<FileWarning> warnings) =>
        [.. warnings.Select(warning => new Note(warning.Row, warning.Message, warning.MessageJapanese))];
}
