using System.Collections.Immutable;
using ShelterNet.Planning;
using ShelterNet.Protocol;
using ShelterNet.Server.Rules.Counting;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Operations;

/// <summary>Bringing terminals into service, and taking them out.</summary>
internal static class TerminalOperations
{
    /// <param name="id">Null to have one made. The id of one of this shelter's terminals gets a new secret.</param>
    /// <param name="given">What its file says, where that is not the city's addresses as they stand.</param>
    /// <returns>The terminal's id.</returns>
    public static string Enrol(
        this Change change, ShelterNumber shelter, string? id, ImmutableArray<byte> secretHash, Addresses? given = null)
    {
        City city = change.City;
        id ??= FreeId(city, city[shelter]);
        if (!Topics.IsTerminalId(id))
        {
            throw new InputException(
                $"A terminal's id is 1 to {Topics.MaxTerminalIdLength} ASCII letters, digits, '-' or '_'.");
        }

        if (city.FindDoor(id) is { } other && other.Shelter != shelter)
        {
            throw new InputException(
                $"Terminal '{id}' belongs to shelter '{city[other.Shelter].Listing.Id}'. Give this one another id.");
        }

        SetCredentials(change, id, shelter, new Credentials(secretHash, given ?? city.Addresses));
        change.Log("enrol", shelter, id);
        return id;
    }

    /// <summary>Its counts stay, and the seats that it held go to others.</summary>
    public static void Revoke(this Change change, string id)
    {
        Door door = Terminal(change.City, id);
        SetCredentials(change, id, door.Shelter, null);
        change.Log("revoke", door.Shelter, id);
    }

    /// <summary>Gives a silent terminal's seats to others. If it is still guiding, they are promised twice.</summary>
    public static void Release(this Change change, string id)
    {
        Door door = Terminal(change.City, id);
        if (door.ContactAt(change.NowMs) != Contact.Silent)
        {
            throw new InputException($"Terminal '{id}' is not silent, so there is nothing to release.");
        }

        change.Put(OutOfService(door, change.NowMs));
        change.Log("release", door.Shelter, id);
    }

    /// <summary>Takes in what <c>enrol</c> and <c>revoke</c> have stored from another process.</summary>
    public static void Adopt(this Change change, IEnumerable<StoredTerminal> terminals)
    {
        foreach (var (id, shelter, credentials) in terminals)
        {
            Door? door = change.City.FindDoor(id);
            bool same = credentials is null
                ? door is { IsRevoked: true, Released: true }
                : door?.Credentials?.SecretHash.SequenceEqual(credentials.SecretHash) == true;
            if (!same)
            {
                SetCredentials(change, id, shelter, credentials);
            }
        }
    }

    /// <summary>Sets what enrolment writes into terminals from now on.</summary>
    public static void SetAddresses(this Change change, Addresses addresses)
    {
        if (!addresses.SameAs(change.City.Addresses))
        {
            change.City = change.City with { Addresses = addresses };
        }
    }

    public static void ChooseHost(this Change change, string host)
    {
        change.City = change.City with { Settings = change.City.Settings with { Host = host } };
        change.Log("address", detail: host);
    }

    private static void SetCredentials(Change change, string id, ShelterNumber shelter, Credentials? credentials)
    {
        Door? known = change.City.FindDoor(id);
        Door door = (known ?? new Door(id, shelter, change.NowMs)) with { Credentials = credentials };
        change.Put(credentials is null && known is not { IsRevoked: true, Released: true }
            ? OutOfService(door, change.NowMs)
            : door);

        // A backup from before this knows nothing of the new door's people.
        if (known?.Credentials is null && credentials is not null)
        {
            change.SetCount(shelter, Tally.Revise(change[shelter].Count));
        }
    }

    private static Door OutOfService(Door door, long nowMs) =>
        door with { Released = true, Current = door.Current is { } series ? series with { EndedAtMs = nowMs } : null };

    private static Door Terminal(City city, string id) =>
        city.FindDoor(id) is { IsHand: false } door ? door : throw new InputException($"There is no terminal '{id}'.");

    private static string FreeId(City city, ShelterRecord shelter)
    {
        string stem = Topics.IsTerminalId(shelter.Listing.Id + "-000") ? shelter.Listing.Id : $"s{shelter.Number}";
        return Enumerable.Range(1, int.MaxValue).Select(door => $"{stem}-{door}")
            .First(id => city.FindDoor(id) is null);
    }
}
