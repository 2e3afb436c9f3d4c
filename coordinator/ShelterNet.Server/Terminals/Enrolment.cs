using ShelterNet.Planning;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Plans;
using ShelterNet.Server.Records;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Terminals;

/// <summary>Gives terminals their identity, and takes it away. The coordinator does it in its own transaction, and a command beside it.</summary>
internal sealed class Enrolment
{
    private readonly Action<Action<City, Database>> _change;
    private readonly string _who;

    public Enrolment(Coordinator coordinator, string who) => (_change, _who) = (coordinator.Change, who);

    /// <summary>For a command. A coordinator running on the same folder takes in the change within a second.</summary>
    public Enrolment(DataFolder folder, string who)
    {
        _who = who;
        _change = change =>
        {
            using Database database = folder.OpenBeside();
            City city = CityReader.Read(database) ?? throw new InputException($"{folder.Root} holds no shelters yet.");
            city.Now = city.Now with { Wall = DateTimeOffset.UtcNow };
            database.InTransaction(() =>
            {
                change(city, database);
                city.Changes.Actions.ForEach(action => CityWriter.WriteAction(database, action));
                return true;
            });
        };
    }

    /// <param name="terminalId">Null to have one made. The id of one of this shelter's terminals gets a new secret, for a replacement.</param>
    public EnrolledTerminal Enrol(string shelterId, string? terminalId = null)
    {
        string secret = TerminalSecret.Make();
        byte[] hash = TerminalSecret.Hash(secret);
        Func<EnrolledTerminal>? describe = null;
        _change((city, database) =>
        {
            ShelterRecord shelter = city.Shelter(shelterId);
            string id = terminalId ?? FreeId(city, shelter);
            if (!Topics.IsTerminalId(id))
            {
                throw new InputException($"A terminal's id is 1 to {Topics.MaxTerminalIdLength} ASCII letters, digits, '-' or '_'.");
            }

            if (city.Doors.GetValueOrDefault(id)?.Shelter is { } other && other != shelter)
            {
                throw new InputException($"Terminal '{id}' belongs to shelter '{other.Listing.Id}'. Give this one another id.");
            }

            // A plain insert where the id is thought new, so that it fails rather than take an id just given out by another process.
            string verb = city.Doors.ContainsKey(id) ? "REPLACE" : "INSERT";
            database.Execute(verb + " INTO terminals VALUES (?1, ?2, ?3)", id, shelter.Number, hash);
            city.DoorOf(id, shelter).SecretHash = hash;
            city.Log(_who, "enrol", shelter, id);
            Shelter[] listings = [.. city.Shelters.Select(each => each.Listed ? each.Listing : each.Listing with { Hidden = true })];
            TownMap map = city.Map;
            describe = () => new EnrolledTerminal(id, secret, shelter.Number, StandingPlan(shelter.Index, listings, map));
        });

        // Outside the lock, since the first use of a city's map takes seconds.
        return (describe ?? throw new InvalidOperationException("The change did not run."))();
    }

    /// <summary>Its counts stay, and the seats that it held go to others.</summary>
    public void Revoke(string terminalId) => _change((city, database) =>
    {
        if (database.Execute("UPDATE terminals SET secret_hash = NULL WHERE id = ?1", terminalId) == 0)
        {
            throw new InputException($"There is no terminal '{terminalId}'.");
        }

        CityReader.ReadTerminals(database, city);
        city.Log(_who, "revoke", city.Doors[terminalId].Shelter, terminalId);
        city.ReviewAllPlans();
    });

    private static string FreeId(City city, ShelterRecord shelter)
    {
        string stem = Topics.IsTerminalId(shelter.Listing.Id + "-000") ? shelter.Listing.Id : $"s{shelter.Number}";
        return Enumerable.Range(1, int.MaxValue).Select(door => $"{stem}-{door}").First(id => !city.Doors.ContainsKey(id));
    }

    private static Plan StandingPlan(int shelter, Shelter[] listings, TownMap map)
    {
        ShelterOutlook outlook = StandingPlans.For(shelter, listings, other => !listings[other].Hidden, map);
        WantedBlocks blocks = DoorBlocks.Share(shelter, outlook, [(new Report(), 1)], listings, map)[0];
        return new Plan { Series = Plan.AnySeries, Blocks = blocks.Blocks, Places = blocks.Places };
    }
}

/// <param name="Secret">Shown this once: the store keeps only its hash.</param>
internal sealed record EnrolledTerminal(string Id, string Secret, int ShelterNumber, Plan StandingPlan)
{
    public override string ToString() => Id;
}
