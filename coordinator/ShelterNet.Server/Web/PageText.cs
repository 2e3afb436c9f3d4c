using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Microsoft.AspNetCore.Http;

namespace ShelterNet.Server.Web;

/// <summary>Words and markup for a page that must work without scripts, from the same files that the scripts use.</summary>
internal sealed partial class PageText(bool japanese)
{
    private static readonly HtmlEncoder Html = HtmlEncoder.Create(UnicodeRanges.All);

    // Each key has its English, then its Japanese.
    private static readonly Dictionary<string, string[]> Words =
        JsonSerializer.Deserialize<Dictionary<string, string[]>>(ClientFiles.Read("text/public.json")) ?? [];

    public string Language => japanese ? "ja" : "en";

    public PageText Other => new(!japanese);

    /// <summary>In the language that the address asks for, or else the browser.</summary>
    public static PageText For(HttpRequest request)
    {
        string language = request.Query["lang"].FirstOrDefault()
            ?? request.GetTypedHeaders().AcceptLanguage.MaxBy(each => each.Quality ?? 1)?.Value.Value
            ?? "ja";
        return new PageText(language.StartsWith("ja", StringComparison.OrdinalIgnoreCase) || language == "*");
    }

    public static string Template(string name) => Encoding.UTF8.GetString(ClientFiles.Read($"public/{name}.html"));

    public string Say(string key, params object?[] values) =>
        string.Format(System.Globalization.CultureInfo.InvariantCulture, Words[key][japanese ? 1 : 0], values);

    public string Ago(long seconds) =>
        seconds < 60 ? Say("ago.now") : seconds < 3600 ? Say("ago.minutes", seconds / 60) : seconds < 48 * 3600 ? Say("ago.hours", seconds / 3600) : Say("ago.days", seconds / 86400);

    /// <summary>Replaces each {{name}} with its value or its translation, as text. Only <paramref name="markup"/>, which goes at {{>}}, is left as it is.</summary>
    public string Fill(string template, Dictionary<string, string> values, string markup = "") => Slot().Replace(template, slot =>
        slot.Groups[1].Value is var name && name == ">" ? markup : Html.Encode(values.GetValueOrDefault(name) ?? Say(name)));

    [GeneratedRegex(@"\{\{([\w.>]+)\}\}")]
    private static partial Regex Slot();
}
