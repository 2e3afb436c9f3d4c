namespace ShelterNet.Planning.Guidance;

/// <summary>A known person on the way to their first shelter.</summary>
/// <param name="Seconds">When they get there, walking freely.</param>
internal readonly record struct Arrival(int Shelter, double SpeedMetresPerSecond, double Seconds);
