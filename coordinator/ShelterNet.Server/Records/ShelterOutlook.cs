using ShelterNet.Planning.Guidance;

namespace ShelterNet.Server.Records;

/// <summary>The planner's answer for one shelter, before it is shared among doors and cut to the seats that are not promised.</summary>
/// <param name="Blocks">Destinations are places in the shelter list, not numbers.</param>
/// <param name="StillToCome">First arrivals that the planner expects yet.</param>
internal sealed record ShelterOutlook(IReadOnlyList<Block> Blocks, IReadOnlyList<Block> Fallbacks, int StillToCome);
