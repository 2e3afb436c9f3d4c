using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace ShelterNet.Server.Web.Public;

/// <summary>Words and markup for a page that must work without scripts, from the same files that the scripts use.</summary>
internal sealed partial class PageText(bool japanese)
{
    private static readonly HtmlEncoder Html = HtmlEncoder.Create(UnicodeRanges.All);

    // Each key has its English, then its Japanese.
    private readonly Dictionary<string, string[]> _words = JsonSerializer.Deserialize<Dictionary<string, string[]>>(ClientFiles.Read("text/public.json")) ?? [];

    public string Language => japanese ? "ja" : "en";

    public static string Template(string name) => Encoding.UTF8.GetString(ClientFiles.Read($"public/{name}.html"));

    public string Say(string key, params object?[] values) => string.Format(System.Globalization.CultureInfo.InvariantCulture, _words[key][japanese ? 1 : 0], values);

    public string Ago(long seconds) =>
        seconds < 60 ? Say("ago.now") : seconds < 3600 ? Say("ago.minutes", seconds / 60) : seconds < 48 * 3600 ? Say("ago.hours", seconds / 3600) : Say("ago.days", seconds / 86400);

    /// <summary>Replaces each {{name}} with its value or its translation, as text. Only <paramref name="markup"/>, which goes at {{>}}, is left as it is.</summary>
    public string Fill(string template, Dictionary<string, string> values, string markup = "") => Slot().Replace(template, slot =>
        slot.Groups[1].Value is var name && name == ">" ? markup : Html.Encode(values.GetValueOrDefault(name) ?? Say(name)));

    [GeneratedRegex(@"\{\{([\w.>]+)\}\}")]
    private static partial Regex Slot();
}
