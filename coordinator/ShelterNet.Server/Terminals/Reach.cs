using System.Net;
using System.Runtime.CompilerServices;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Terminals;

/// <summary>What leads to the coordinator while the machine has these addresses.</summary>
internal sealed class Reach(Endpoints endpoints, IReadOnlyList<MachineAddress> machine, long sinceMs)
{
    // Matching a certificate is slow, and thousands of terminals share a few sets of addresses.
    private readonly ConditionalWeakTable<Addresses, string?[]> _mismatches = [];

    public Endpoints Endpoints => endpoints;

    public IReadOnlyList<MachineAddress> Machine => machine;

    public long SinceMs => sinceMs;

    public DateTimeOffset? ExpiresAt { get; } =
        endpoints.Chain.Min(certificate => (DateTimeOffset?)certificate.NotAfter.ToUniversalTime());

    public IReadOnlyList<AddressChoice> Choices { get; } =
    [
        .. endpoints.Names.Select(
            name => new AddressChoice(name, AddressKind.Name, null, endpoints.IsCertifiedFor(name))),
        .. machine.Where(_ => endpoints.Web.Host is null || endpoints.Broker.Host is null)
            .Where(each => !endpoints.Names.Contains(each.Address))
            .OrderBy(each => (each.Kind, !each.HasGateway))
            .Select(each =>
                new AddressChoice(each.Address, each.Kind, each.Adapter, endpoints.IsCertifiedFor(each.Address))),
    ];

    public string? Mismatch(Addresses given) => _mismatches.GetValue(given, _ => [FindInBoth(given)])[0];

    private string? FindInBoth(Addresses given)
    {
        bool spareWorks = given is { SpareHost: { } spare, BrokerIsExternal: false }
            && Find(given with { BrokerHost = spare }) is null;
        return spareWorks ? null : Find(given);
    }

    private string? Find(Addresses given)
    {
        if (!Answers(given.BrokerHost))
        {
            return "address";
        }

        if ((given.BrokerPort, given.BrokerTls) != (endpoints.Broker.Port, endpoints.Broker.Tls))
        {
            return "port";
        }

        if (!given.BrokerTls)
        {
            return null;
        }

        IEnumerable<byte[]> trusted = endpoints.Chain.Where(_ => !endpoints.BrokerIsExternal)
            .Select(certificate => certificate.RawData).Append(endpoints.TrustedCertificate);
        if (!trusted.Any(given.TrustedCertificate.SequenceEqual))
        {
            return "certificate";
        }

        return endpoints.BrokerIsExternal || endpoints.IsCertifiedFor(given.BrokerHost) ? null : "name";
    }

    // Where a name leads cannot be seen from here, so only an address can be found wanting.
    private bool Answers(string host)
    {
        if (host == endpoints.Broker.Host || (!endpoints.BrokerIsExternal && endpoints.Names.Contains(host)))
        {
            return true;
        }

        bool boundToLoopback = IPAddress.TryParse(endpoints.Broker.Host, out IPAddress? bound)
            && IPAddress.IsLoopback(bound);
        if (!IPAddress.TryParse(host, out IPAddress? address))
        {
            return !endpoints.BrokerIsExternal && (!boundToLoopback || host == "localhost");
        }

        return endpoints.Broker.Host is null
            && (IPAddress.IsLoopback(address) || machine.Any(each => each.Address == host));
    }
}

/// <param name="Adapter">Null for a name.</param>
/// <param name="Certified">False where the certificate does not cover it, so that TLS to it would fail.</param>
internal sealed record AddressChoice(string Host, AddressKind Kind, string? Adapter, bool Certified);
