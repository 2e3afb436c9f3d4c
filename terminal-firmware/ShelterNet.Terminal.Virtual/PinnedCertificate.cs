using System.Security.Cryptography.X509Certificates;

namespace ShelterNet.Terminal.Virtual;

/// <summary>Trust as on the device: the configuration's certificate is the only root, and the server must bear the name that was dialled.</summary>
internal static class PinnedCertificate
{
    public static X509Certificate2Collection Roots(byte[] certificate) =>
        certificate.Length == 0 ? [] : [X509CertificateLoader.LoadCertificate(certificate)];

    public static X509ChainPolicy Policy(byte[] certificate)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(Roots(certificate));
        return policy;
    }
}
