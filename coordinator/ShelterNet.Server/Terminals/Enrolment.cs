using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Core;
using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.Rules.Seats;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Terminals;

/// <summary>Gives a terminal its secret and its standing plan, from the pages or from a command.</summary>
internal sealed class Enrolment(ICoordinator coordinator, string who)
{
    /// <param name="terminalId">Null to have one made. One of this shelter's terminals gets a new secret.</param>
    public EnrolledTerminal Enrol(ShelterNumber shelter, string? terminalId = null)
    {
        string secret = TerminalSecret.Make();
        byte[] hash = TerminalSecret.Hash(secret);
        string id = coordinator.Change(who, change => change.Enrol(shelter, terminalId, [.. hash]));
        return new EnrolledTerminal(id, secret, shelter.Value, StandingPlan(shelter, coordinator.City));
    }

    // It may lie in a cupboard for years, so it goes by the list and not by what is open today.
    private static Plan StandingPlan(ShelterNumber shelter, City city)
    {
        ShelterOutlook outlook =
            StandingPlans.For(city[shelter], city, other => other.Listed && other.Listing.TakesRedirects);
        WantedBlocks blocks = DoorBlocks.Share(shelter, outlook, [(new Report(), 1)], city)[0];
        return new Plan { Series = Plan.AnySeries, Blocks = blocks.Blocks, Places = blocks.Places };
    }
}

/// <param name="Secret">Shown this once: the store keeps only its hash.</param>
internal sealed record EnrolledTerminal(string Id, string Secret, int ShelterNumber, Plan StandingPlan)
{
    public override string ToString() => Id;
}
