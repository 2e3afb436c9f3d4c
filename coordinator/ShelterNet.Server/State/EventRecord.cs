using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;

namespace ShelterNet.Server.State;

/// <summary>A disaster, a drill, or the standby between them. There is always exactly one under way.</summary>
internal sealed record EventRecord(int Number, EventKind Kind, string Name, Hazards Hazard, Moment Started);
