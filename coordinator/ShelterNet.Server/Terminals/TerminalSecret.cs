using System.Buffers.Text;
using System.Security.Cryptography;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Terminals;

/// <summary>
/// A terminal's password. It is stored as a salt and a PBKDF2-SHA512 hash, in Mosquitto's sizes, so that another broker can be
/// given the same credentials. It is 192 random bits, so few rounds are as safe as many.
/// </summary>
internal static class TerminalSecret
{
    private const int SaltBytes = 12;
    private const int HashBytes = 64;
    private const int Rounds = 101;

    public static string Make() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(24));

    public static byte[] Hash(string secret) => Hash(secret, RandomNumberGenerator.GetBytes(SaltBytes));

    public static bool Matches(string secret, Credentials? credentials) =>
        credentials?.SecretHash is { Length: SaltBytes + HashBytes } stored
        && CryptographicOperations.FixedTimeEquals(Hash(secret, [.. stored[..SaltBytes]]), stored.AsSpan());

    public static string AsMosquittoWritesIt(byte[] stored) =>
        $"$7${Rounds}${Convert.ToBase64String(stored[..SaltBytes])}${Convert.ToBase64String(stored[SaltBytes..])}";

    private static byte[] Hash(string secret, byte[] salt) => [.. salt, .. Rfc2898DeriveBytes.Pbkdf2(secret, salt, Rounds, HashAlgorithmName.SHA512, HashBytes)];
}
