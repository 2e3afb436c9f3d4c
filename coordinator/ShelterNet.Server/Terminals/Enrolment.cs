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
    // Enough to be quick from a command, and few enough not to hold up reports.
    private const int SheltersInChange = 100;

    /// <param name="terminalId">Null to have one made. One of this shelter's terminals gets a new secret.</param>
    /// <param name="given">The addresses that go into its file; null for the city's.</param>
    public EnrolledTerminal Enrol(ShelterNumber shelter, string? terminalId = null, Addresses? given = null)
    {
        string secret = TerminalSecret.Make();
        byte[] hash = TerminalSecret.Hash(secret);
        string id = coordinator.Change(who, change => change.Enrol(shelter, terminalId, [.. hash], given));
        return new EnrolledTerminal(id, secret, shelter.Value, StandingPlan(shelter, coordinator.City));
    }

    /// <summary>Gives one terminal to each listed shelter that has none, or only revoked ones.</summary>
    /// <param name="reissueUnheard">Terminals that have never reported get new secrets, for lost files.</param>
    /// <param name="keep">Stores a terminal's secret. If it throws, the new terminals not yet kept are revoked.</param>
    public void EnrolAll(Addresses given, bool reissueUnheard, Action<EnrolledTerminal> keep)
    {
        (ShelterNumber Shelter, string? Id)[] wanted =
        [
            .. coordinator.City.Shelters.Where(shelter => shelter.Listed).SelectMany(shelter =>
                LacksTerminal(shelter) ? [(shelter.Number, null)] : Unheard(shelter, reissueUnheard)),
        ];
        foreach ((ShelterNumber Shelter, string? Id)[] part in wanted.Chunk(SheltersInChange))
        {
            var unkept = new Queue<(EnrolledTerminal Terminal, bool IsNew)>(EnrolTogether(part, given));
            try
            {
                for (; unkept.Count > 0; unkept.Dequeue())
                {
                    keep(unkept.Peek().Terminal);
                }
            }
            catch
            {
                // Otherwise a second try would pass over their shelters.
                RevokeAll([.. unkept.Where(each => each.IsNew).Select(each => each.Terminal.Id)]);
                throw;
            }
        }
    }

    public static bool LacksTerminal(ShelterRecord shelter) =>
        shelter.Listed && shelter.Doors.All(door => door.Credentials is null);

    private static IEnumerable<(ShelterNumber, string?)> Unheard(ShelterRecord shelter, bool wanted) => shelter.Doors
        .Where(door => wanted && door is { Credentials: not null, Current: null })
        .Select(door => (shelter.Number, (string?)door.Id));

    private List<(EnrolledTerminal, bool IsNew)> EnrolTogether(
        (ShelterNumber Shelter, string? Id)[] wanted, Addresses given)
    {
        string[] secrets = [.. wanted.Select(_ => TerminalSecret.Make())];
        byte[][] hashes = [.. secrets.Select(TerminalSecret.Hash)];
        Plan[] plans = [.. wanted.Select(each => StandingPlan(each.Shelter, coordinator.City))];
        return coordinator.Change(who, change =>
        {
            var enrolled = new List<(EnrolledTerminal, bool)>();
            foreach ((int index, (ShelterNumber shelter, string? id)) in wanted.Index())
            {
                // Someone else may have enrolled one since, or it may have reported.
                if (id is null ? LacksTerminal(change[shelter]) : change.City.FindDoor(id)?.Current is null)
                {
                    string made = change.Enrol(shelter, id, [.. hashes[index]], given);
                    enrolled.Add((new EnrolledTerminal(made, secrets[index], shelter.Value, plans[index]), id is null));
                }
            }

            return enrolled;
        });
    }

    private void RevokeAll(string[] ids) => coordinator.Change(who, change =>
    {
        Array.ForEach(ids, change.Revoke);
        return ids.Length;
    });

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
    /// <summary>Where its file goes among many. Windows would take two ids that differ only in case for one.</summary>
    public string FolderName => $"{ShelterNumber:D4}_{Id}";

    public override string ToString() => Id;
}
