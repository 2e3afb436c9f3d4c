using ShelterNet.Planning;
using ShelterNet.Server.Core;
using ShelterNet.Server.Rules.Attention;
using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Terminals;

/// <summary>
/// The addresses that the coordinator can be reached at, and the one that goes into terminals and staff cards.
/// It compares them with what each terminal was given, to name those that can no longer reach it.
/// </summary>
/// <param name="time">The real clock, by which certificates run out.</param>
internal sealed class AddressBook(
    Coordinator coordinator, Func<IReadOnlyList<MachineAddress>> findAddresses, TimeProvider time)
{
    private static readonly TimeSpan WarnBeforeExpiry = TimeSpan.FromDays(30);

    private readonly Lock _gate = new();
    private volatile Reach? _reach;

    /// <summary>The best first. Empty where the coordinator listens on one address only, and has no name.</summary>
    public IReadOnlyList<AddressChoice> Choices => _reach?.Choices ?? [];

    /// <summary>The operator's choice while it is to be had, and otherwise the best.</summary>
    public AddressChoice? InUse(City city) =>
        Choices.FirstOrDefault(choice => choice.Host == city.Settings.Host)
            ?? (Choices is [var best, ..] ? best : null);

    public string? CertificateProblem => time.GetUtcNow() > _reach?.ExpiresAt ? "The certificate has expired." : null;

    public void Open(Endpoints endpoints)
    {
        _reach = new Reach(endpoints, findAddresses(), coordinator.Now.Ms);
        Refresh();
    }

    /// <summary>Looks at the machine's addresses again, since they change while it runs.</summary>
    public void Refresh()
    {
        lock (_gate)
        {
            if (_reach is not { } reach)
            {
                return;
            }

            IReadOnlyList<MachineAddress> machine = findAddresses();
            _reach = machine.SequenceEqual(reach.Machine)
                ? reach
                : new Reach(reach.Endpoints, machine, coordinator.Now.Ms);
            coordinator.Change(Coordinator.Itself, Publish);
        }
    }

    public void Choose(string host, string who)
    {
        if (!Choices.Any(choice => choice.Host == host))
        {
            throw new InputException(
                $"'{host}' is not an address of this coordinator. Give it a name with serve's --name.");
        }

        coordinator.Change(who, change =>
        {
            change.ChooseHost(host);
            Publish(change);
        });
    }

    /// <returns>
    /// "address", "port", "name", "certificate" or "expired"; null where nothing is known to be wrong.
    /// </returns>
    public string? WhyCutOff(Door door, City city)
    {
        if (_reach is not { } reach || door.Credentials?.Addresses is not { } given)
        {
            return null;
        }

        if (given.BrokerTls && !reach.Endpoints.BrokerIsExternal && CertificateProblem is not null)
        {
            return "expired";
        }

        // A router may pass an old address on, and a terminal that is heard has found some way in.
        bool heard = door.ContactAt(city.Now.Ms) == Contact.Reporting && door.Current?.HeardAtMs > reach.SinceMs;
        return heard ? null : reach.Mismatch(given);
    }

    public IEnumerable<Concern> Concerns(City city)
    {
        if (_reach?.ExpiresAt is { } expiresAt && CertificateProblem is null
            && expiresAt - time.GetUtcNow() < WarnBeforeExpiry)
        {
            yield return new Concern(ConcernKind.CertificateExpiring, Detail: $"{expiresAt.ToLocalTime():yyyy-MM-dd}");
        }

        foreach (Door door in city.Terminals)
        {
            if (WhyCutOff(door, city) is { } cause)
            {
                yield return new Concern(ConcernKind.CutOff, door.Shelter.Value, door.Id, Detail: cause);
            }
        }
    }

    private void Publish(Change change)
    {
        if (_reach is { } reach)
        {
            change.SetAddresses(reach.Endpoints.At(InUse(change.City)?.Host));
        }
    }
}
