using ShelterNet.Files.Tables;

namespace ShelterNet.Files.Streets;

/// <summary>What OpenStreetMap's tags say about a way on foot. One-way streets bind only vehicles.</summary>
internal static class Walking
{
    public static bool IsAllowed(Func<string, string?> tag)
    {
        string? highway = tag("highway");
        if (highway is null or "construction" or "proposed" or "planned" or "abandoned" or "disused" or "razed" or "raceway" or "no")
        {
            return false;
        }

        return tag("foot") switch
        {
            "yes" or "designated" or "permissive" or "destination" => true,
            "no" or "private" or "use_sidepath" => false,
            _ => highway is not ("motorway" or "motorway_link" or "busway" or "bus_guideway" or "escape" or "services" or "rest_area" or "via_ferrata")
                && tag("motorroad") != "yes"
                && tag("access") is not ("no" or "private"),
        };
    }

    /// <summary>
    /// Whether a node is a barrier that cannot be passed. A gate that says nothing is taken to be open.
    /// </summary>
    public static bool IsBarred(Func<string, string?> tag) => tag("barrier") switch
    {
        null or "no" => false,
        _ when tag("foot") is "yes" or "designated" or "permissive" or "destination" => false,
        _ when tag("foot") is "no" or "private" || tag("locked") == "yes" => true,
        "wall" or "fence" or "hedge" => tag("access") is not ("yes" or "permissive"),

        // These stop only vehicles, which is what their access tag is about.
        "bollard" or "block" or "kerb" or "cycle_barrier" or "height_restrictor" => false,
        _ => tag("access") is "no" or "private",
    };

    /// <summary>A length such as "4", "4.5 m" or "12 ft"; null for anything else.</summary>
    public static double? Metres(string? text) =>
        text is not null && Numbers.WithUnit(text, DecimalMark.Point) is ( > 0 and var value, var unit)
            ? value * (unit == "" ? 1 : Units.Metres.SizeOf(unit))
            : null;
}
