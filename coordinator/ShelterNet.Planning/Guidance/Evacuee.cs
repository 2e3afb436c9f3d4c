using ShelterNet.Planning.Geography;

namespace ShelterNet.Planning.Guidance;

/// <summary>One person at the start of an evacuation.</summary>
/// <param name="FirstShelter">The place in the shelter list of where they go first; null for the nearest.</param>
internal sealed record Evacuee(string Id, GeoPoint Position, double SpeedMetresPerSecond, int? FirstShelter = null);
