using System.Globalization;
using System.Text.Json;

namespace ShelterNet.Files.Notices;

/// <summary>The words of every warning in one language.</summary>
internal sealed class Wording
{
    private readonly Dictionary<string, string> _templates;

    private Wording(string resource)
    {
        using var json = JsonDocument.Parse(typeof(Wording).Assembly.GetManifestResourceStream(resource)!);
        _templates = json.RootElement.EnumerateObject().ToDictionary(entry => entry.Name, entry => entry.Value.ToString());
    }

    public static Wording English { get; } = new("en.json");

    public static Wording Japanese { get; } = new("ja.json");

    public string Of(Notice notice, params object?[] details) => string.Format(CultureInfo.InvariantCulture, _templates[notice.ToString()], details);
}
