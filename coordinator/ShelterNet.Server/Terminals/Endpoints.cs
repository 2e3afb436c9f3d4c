using System.Security.Cryptography.X509Certificates;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Terminals;

/// <summary>Where this run of the coordinator answers.</summary>
/// <param name="Names">Given with <c>--name</c>.</param>
/// <param name="Chain">The coordinator's own certificate, then those that signed it; empty without TLS.</param>
/// <param name="TrustedCertificate">In DER, what a new terminal is to trust.</param>
internal sealed record Endpoints(
    IReadOnlyList<string> Names,
    Endpoint Broker,
    bool BrokerIsExternal,
    Endpoint Web,
    IReadOnlyList<X509Certificate2> Chain,
    byte[] TrustedCertificate)
{
    /// <param name="host">Null where each is reached at the address that it is bound to, or else on loopback.</param>
    public Addresses At(string? host)
    {
        bool isName = host is not null && Names.Contains(host);
        string HostOf(Endpoint endpoint) => (isName ? host : endpoint.Host ?? host) ?? "localhost";
        string broker = BrokerIsExternal ? Broker.Host ?? "" : HostOf(Broker);
        return new Addresses(broker, Broker.Port, Broker.Tls, Web.UrlAt(HostOf(Web)), TrustedCertificate)
        {
            SpareHost = Names.FirstOrDefault(name => name != host && IsCertifiedFor(name)
                && ConfigurationFile.SpareProblem(name, Broker.Tls) is null),
            BrokerIsExternal = BrokerIsExternal,
        };
    }

    public bool IsCertifiedFor(string host) => Chain is not [var own, ..] || own.MatchesHostname(host);
}

/// <param name="Host">Null where it listens on every address.</param>
internal sealed record Endpoint(string? Host, int Port, bool Tls)
{
    /// <param name="host">Null for where a browser on this machine finds it.</param>
    public string UrlAt(string? host) =>
        new UriBuilder(Tls ? "https" : "http", host ?? Host ?? "localhost", Port).Uri.GetLeftPart(UriPartial.Authority);
}
