using System.Collections.Concurrent;
using System.Text.Json;

namespace ShelterNet.Planning.Shelters;

/// <summary>Hazards as options and JSON spell them: "flood", "storm-surge".</summary>
internal static class HazardNames
{
    public static IReadOnlyList<Hazards> Each { get; } = [.. Enum.GetValues<Hazards>().Where(hazard => hazard != Hazards.None)];

    private static string[] Names { get; } = [.. Each.Select(hazard => JsonNamingPolicy.KebabCaseLower.ConvertName(hazard.ToString()))];

    private static ConcurrentDictionary<Hazards, string[]> NamesIn { get; } = [];

    public static IReadOnlyList<string> In(Hazards hazards) => NamesIn.GetOrAdd(hazards, static set => [.. Names.Where((_, place) => (set & Each[place]) != 0)]);

    public static string Of(Hazards hazards) => string.Join(", ", In(hazards));

    /// <summary>One name, or several with commas between them.</summary>
    public static Hazards Parse(string names) =>
        names.Split(',', StringSplitOptions.TrimEntries).Aggregate(Hazards.None, (all, name) => all | One(name));

    private static Hazards One(string name)
    {
        string letters = string.Concat(name.Where(char.IsLetter));
        Hazards found = Each.FirstOrDefault(hazard => letters.Equals(hazard.ToString(), StringComparison.OrdinalIgnoreCase));
        return found != Hazards.None ? found : throw new InputException($"There is no hazard \"{name}\". The hazards are {string.Join(", ", Each.Select(Of))}.");
    }
}
