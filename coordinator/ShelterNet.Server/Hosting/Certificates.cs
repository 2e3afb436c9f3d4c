using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ShelterNet.Planning;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Hosting;

/// <summary>
/// TLS with nothing to buy or renew. Terminals trust one authority, made on first run and kept in the store. It signs a fresh
/// certificate at each start, so the machine and its address can change. A terminal has no clock, so neither ever expires.
/// </summary>
internal static class Certificates
{
    private const string Document = "certificate-authority";
    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";

    private static readonly DateTimeOffset Never = new(9999, 12, 31, 0, 0, 0, TimeSpan.Zero);

    /// <summary>The server's certificate with its key, then the authority.</summary>
    public static X509Certificate2Collection Make(Database database, IEnumerable<string> names)
    {
        if (database.ReadDocument(Document) is not { } pem)
        {
            database.WriteDocument(Document, pem = MakeAuthority());
        }

        using var authority = X509Certificate2.CreateFromPem(pem, pem);
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=ShelterNet coordinator", key, HashAlgorithmName.SHA256);
        var alternatives = new SubjectAlternativeNameBuilder();
        foreach (string name in names.Concat(["localhost", "127.0.0.1", "::1", Dns.GetHostName()]).Distinct())
        {
            bool isAddress = IPAddress.TryParse(name, out IPAddress? address);
            if (address is not null)
            {
                alternatives.AddIpAddress(address);
            }

            // The device's mbedTLS matches an address only as text.
            if (!isAddress || address?.AddressFamily == AddressFamily.InterNetwork)
            {
                alternatives.AddDnsName(name);
            }
        }

        request.CertificateExtensions.Add(alternatives.Build());
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.DigitalSignature, critical: true));
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid(ServerAuthentication)], critical: false));
        request.CertificateExtensions.Add(X509AuthorityKeyIdentifierExtension.CreateFromCertificate(authority, includeKeyIdentifier: true, includeIssuerAndSerial: false));
        using X509Certificate2 signed = request.Create(authority, DateTimeOffset.UnixEpoch, Never, RandomNumberGenerator.GetBytes(16));
        return [Usable(signed.CopyWithPrivateKey(key)), X509CertificateLoader.LoadCertificate(authority.RawData)];
    }

    /// <summary>Reads PEM files: the server's certificate first, then its chain up to the root that terminals are to trust.</summary>
    /// <param name="keyPath">Null where the key is in the same file.</param>
    public static X509Certificate2Collection Load(string path, string? keyPath) => Reading(path, () =>
    {
        X509Certificate2Collection chain = [];
        chain.ImportFromPemFile(path);
        X509Certificate2Collection withKey = [Usable(X509Certificate2.CreateFromPemFile(path, keyPath)), .. chain.Skip(1)];
        return withKey;
    });

    public static X509Certificate2 LoadAuthority(string path) => Reading(path, () => X509CertificateLoader.LoadCertificateFromFile(path));

    private static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception problem) when (problem is CryptographicException or IOException or ArgumentException)
        {
            throw new InputException($"{path} cannot be used as a certificate in PEM form: {problem.Message}", problem);
        }
    }

    private static string MakeAuthority()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=ShelterNet authority {RandomNumberGenerator.GetHexString(8)}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(certificateAuthority: true, hasPathLengthConstraint: true, 0, critical: true));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign | X509KeyUsageFlags.DigitalSignature, critical: true));
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        using X509Certificate2 authority = request.CreateSelfSigned(DateTimeOffset.UnixEpoch, Never);
        return $"{authority.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n";
    }

    // Windows cannot serve TLS with a key that exists only in memory.
    private static X509Certificate2 Usable(X509Certificate2 certificate) =>
        OperatingSystem.IsWindows() ? X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null) : certificate;
}
