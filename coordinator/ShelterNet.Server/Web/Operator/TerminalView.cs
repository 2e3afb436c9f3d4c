using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Rules.Attention;
using ShelterNet.Server.Rules.Seats;
using ShelterNet.Server.State;
using ShelterNet.Server.Terminals;

namespace ShelterNet.Server.Web.Operator;

/// <param name="Shelter">Its number.</param>
/// <param name="Sign">What it showed when it last reported.</param>
/// <param name="SeatsHeld">At other shelters, for the people whom it may send on.</param>
/// <param name="CutOff">Why its configuration no longer leads to the coordinator, if it does not.</param>
internal sealed record TerminalView(
    string Id,
    int Shelter,
    TerminalState State,
    long? AgeSeconds,
    bool HoldsNewestPlan,
    Instruction? Sign,
    Mode? Mode,
    string[] Faults,
    int SeatsHeld,
    string? CutOff,
    Readiness Readiness)
{
    public static TerminalView Of(Door door, City city, AddressBook addresses) => new(
        door.Id,
        door.Shelter.Value,
        StateOf(door, city),
        (city.Now.Ms - door.Current?.HeardAtMs) / 1000,
        door.HoldsNewestPlan,
        door.Report?.Sign,
        door.Report?.Totals.Mode.Mode,
        Concerns.FaultsOf(door),
        Holdings.SeatsElsewhere(door, city),
        addresses.WhyCutOff(door, city),
        Readiness.Of(door, city.Now));

    private static TerminalState StateOf(Door door, City city) => door.ContactAt(city.Now.Ms) switch
    {
        Contact.Reporting => TerminalState.Reporting,
        Contact.Silent => TerminalState.Silent,
        _ when door.IsRevoked => TerminalState.Revoked,
        _ => door.Current is null ? TerminalState.NeverHeard : TerminalState.Released,
    };
}

internal enum TerminalState
{
    NeverHeard,
    Reporting,
    Silent,
    Released,
    Revoked,
}
