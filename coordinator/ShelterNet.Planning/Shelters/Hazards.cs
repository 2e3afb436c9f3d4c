namespace ShelterNet.Planning.Shelters;

/// <summary>The eight hazards of Japan's national shelter lists. The numbers are stored, so they never change.</summary>
[Flags]
internal enum Hazards
{
    None = 0,
    Flood = 1,
    Landslide = 2,
    StormSurge = 4,
    Earthquake = 8,
    Tsunami = 16,
    Fire = 32,
    InlandFlood = 64,
    Volcano = 128,
}
