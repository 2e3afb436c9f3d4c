using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Attention;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Web.Operator;

/// <param name="Shelter">Its number.</param>
/// <param name="Sign">What it showed when it last reported.</param>
/// <param name="SeatsHeld">At other shelters, for the people whom it may send on.</param>
internal sealed record TerminalView(string Id, int Shelter, TerminalState State, long? AgeSeconds, bool HoldsNewestPlan, Instruction? Sign, Mode? Mode, string[] Faults, int SeatsHeld)
{
    public static TerminalView Of(Door door, City city) => new(
        door.Id,
        door.Shelter.Number,
        door.IsRevoked ? TerminalState.Revoked
            : door.Current is null ? TerminalState.NeverHeard
            : door.ContactAt(city.Now.Ms) switch { Contact.Reporting => TerminalState.Reporting, Contact.Silent => TerminalState.Silent, _ => TerminalState.Released },
        (city.Now.Ms - door.Current?.HeardAtMs) / 1000,
        door.HoldsNewestPlan,
        door.Report?.Sign,
        door.Report?.Totals.Mode.Mode,
        Concerns.FaultsOf(door),
        Concerns.SeatsHeldElsewhere(door, city));
}

internal enum TerminalState
{
    NeverHeard,
    Reporting,
    Silent,
    Released,
    Revoked,
}
