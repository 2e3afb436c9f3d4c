namespace ShelterNet.Protocol.Provisioning;

/// <summary>A network that a terminal may join.</summary>
public sealed class WifiNetwork
{
    public const int NameBytes = 32;
    public const int PasswordBytes = 63;

    public WifiNetwork(byte[] nameUtf8, byte[] passwordUtf8)
    {
        NameUtf8 = nameUtf8;
        PasswordUtf8 = passwordUtf8;
    }

    public byte[] NameUtf8 { get; }

    /// <summary>Empty for an open network.</summary>
    public byte[] PasswordUtf8 { get; }
}
