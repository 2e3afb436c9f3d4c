namespace ShelterNet.Server.State;

/// <summary>Where terminals and people are told to reach the coordinator. Stored as JSON.</summary>
/// <param name="WebUrl">With no slash at the end; https where there is a choice.</param>
/// <param name="TrustedCertificate">In DER, what a terminal is to trust; empty where nothing uses TLS.</param>
internal sealed record Addresses(
    string BrokerHost, int BrokerPort, bool BrokerTls, string WebUrl, byte[] TrustedCertificate)
{
    /// <summary>Another name or address of the coordinator, on the same ports, which terminals try in turn.</summary>
    public string? SpareHost { get; init; }

    /// <summary>The broker is another program's, so the spare host does not lead to it.</summary>
    public bool BrokerIsExternal { get; init; }

    public bool SameAs(Addresses? other) => other is not null
        && this with { TrustedCertificate = other.TrustedCertificate } == other
        && TrustedCertificate.AsSpan().SequenceEqual(other.TrustedCertificate);
}
