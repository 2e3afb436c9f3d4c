using System.Text.Json.Serialization;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Cli.Terminals;

/// <summary>What <c>terminal</c> shows, and prints as JSON when it stops.</summary>
/// <param name="Sign">come-in, go-to or ask-staff.</param>
/// <param name="Link">mqtt, https or offline.</param>
internal sealed record TerminalState(string Terminal, int Occupancy, string Sign, Destination? To, bool Drill, string Link, string? Problem, [property: JsonIgnore] Lamps Lamps);

internal sealed record Destination(int Number, string Name, int? Metres);
