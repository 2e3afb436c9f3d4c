using System.Text.RegularExpressions;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Shelters;

/// <summary>The words for each hazard, as they stand in a <see cref="Tables.CellText.Key"/>.</summary>
internal static class HazardWords
{
    /// <summary>
    /// Inland flooding comes first, as its names hold those of flooding. "disasterN" is from GSI's tiles.
    /// </summary>
    public static IReadOnlyList<(Hazards Hazard, string Words)> All { get; } =
    [
        (Hazards.InlandFlood, "内水(氾濫|はん濫)?|inlandflood(ing)?|^inundation$|^disaster7$"),
        (Hazards.Flood, "洪水|風?水害|外水(氾濫|はん濫)?|河川(氾濫|はん濫)|(?<!inland)flood(s|ing)?|^p20009$|^disaster1$"),
        (Hazards.Landslide, "(崖|がけ|ガケ)(崩れ?|くずれ)|^崖$|土砂(崩れ)?|土石流?|地滑り?|地すべり?|landslides?|sediment|^disaster2$"),
        (Hazards.StormSurge, "高潮|(storm)?surges?|hightide|^disaster3$"),
        (Hazards.Earthquake, "地震|震災|(earth)?quakes?|^p20007$|^disaster4$"),
        (Hazards.Tsunami, "津波|ts?unami|^p20008$|^disaster5$"),
        (Hazards.Fire, "火事|火災|大火|fires?|^disaster6$"),
        (Hazards.Volcano, "火山|噴火|volcan(oes|o|ic)?|eruption|^p20010$|^disaster8$"),
    ];

    public static string Any { get; } = string.Join('|', All.Select(each => each.Words));

    private static Regex[] Patterns { get; } = [.. All.Select(each => new Regex(each.Words))];

    /// <summary>The hazards that a key names, and what else it says.</summary>
    public static (Hazards Named, string Remainder) In(string key)
    {
        Hazards named = Hazards.None;
        foreach (((Hazards hazard, _), Regex pattern) in All.Zip(Patterns))
        {
            if (pattern.IsMatch(key))
            {
                named |= hazard;
                key = pattern.Replace(key, "_");
            }
        }

        return (named, key.Replace("_", "", StringComparison.Ordinal));
    }
}
