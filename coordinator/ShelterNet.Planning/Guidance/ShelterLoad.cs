using ShelterNet.Planning.Shelters;

namespace ShelterNet.Planning.Guidance;

/// <summary>One shelter, as the thesis's methods see it.</summary>
/// <param name="Arrivals">People who come here first, |I_m|.</param>
/// <param name="Seats">Free seats, C_m. Where unknown, the shelter keeps its own arrivals and is sent nobody.</param>
/// <param name="TakesOthers">Whether people may be sent here.</param>
internal readonly record struct ShelterLoad(int Arrivals, int? Seats, bool TakesOthers = true)
{
    /// <summary>An empty shelter of the city's list.</summary>
    public static ShelterLoad Of(Shelter shelter, int arrivals) =>
        new(arrivals, shelter.Capacity, shelter.TakesRedirects);
}
