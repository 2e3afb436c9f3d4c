using System.Text.Json;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Hosting;

/// <summary>Where terminals and people reach the coordinator. The last start's are stored, so that enrolment needs no options.</summary>
/// <param name="WebUrl">With no slash at the end; https where there is a choice.</param>
/// <param name="TrustedCertificate">In DER, what a terminal is to trust; empty where nothing uses TLS.</param>
internal sealed record Addresses(string BrokerHost, int BrokerPort, bool BrokerTls, string WebUrl, byte[] TrustedCertificate)
{
    private const string Document = "addresses";

    /// <summary>Null before the first start.</summary>
    public static Addresses? Read(Database database) => database.ReadDocument(Document) is { } json ? JsonSerializer.Deserialize<Addresses>(json) : null;

    public void Write(Database database) => database.WriteDocument(Document, JsonSerializer.Serialize(this));
}
