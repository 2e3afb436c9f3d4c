using System.Globalization;
using System.Text.Json;
using ShelterNet.Planning;

namespace ShelterNet.Files.Notices;

/// <summary>The words of every warning and refusal in one language.</summary>
internal sealed class Wording
{
    private readonly Dictionary<string, string> _templates = [];

    private Wording(string language)
    {
        foreach (string resource in (string[])[$"{language}.json", $"refusals-{language}.json"])
        {
            using var json = JsonDocument.Parse(typeof(Wording).Assembly.GetManifestResourceStream(resource)!);
            foreach (JsonProperty entry in json.RootElement.EnumerateObject())
            {
                _templates.Add(entry.Name, entry.Value.ToString());
            }
        }
    }

    public static Wording English { get; } = new("en");

    public static Wording Japanese { get; } = new("ja");

    public static InputException Refuse(string fileName, int? row, Refusal refusal, params object?[] details)
    {
        string In(Wording wording) => row is null
            ? wording.Of(Refusal.InFile, fileName, wording.Of(refusal, details))
            : wording.Of(Refusal.InRow, fileName, row, wording.Of(refusal, details));
        return new InputException(In(English))
        {
            MessageJapanese = In(Japanese),
            Data = { [nameof(Refusal)] = refusal },
        };
    }

    /// <summary>Null for an exception that <see cref="Refuse"/> did not make.</summary>
    public static Refusal? RefusalOf(InputException problem) => problem.Data[nameof(Refusal)] as Refusal?;

    /// <param name="kind">A <see cref="Notice"/>, a <see cref="Refusal"/> or a <see cref="Measure"/>.</param>
    public string Of(Enum kind, params object?[] details) =>
        string.Format(CultureInfo.InvariantCulture, _templates[kind.ToString()], Array.ConvertAll(details, Detail));

    private object? Detail(object? detail) => detail switch
    {
        Measure measure => Of(measure),
        InputException problem => this == Japanese ? problem.MessageJapanese ?? problem.Message : problem.Message,
        _ => detail,
    };
}
