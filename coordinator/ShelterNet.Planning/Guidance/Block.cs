namespace ShelterNet.Planning.Guidance;

/// <summary>"The next <paramref name="People"/> arrivals go to <paramref name="To"/>": the shelter itself for "come in".</summary>
/// <param name="To">A place in the shelter list.</param>
internal readonly record struct Block(int To, int People);
