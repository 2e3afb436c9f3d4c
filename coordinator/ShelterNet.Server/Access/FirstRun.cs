using System.Security.Cryptography;
using System.Text;

namespace ShelterNet.Server.Access;

/// <summary>Until there is a password, it can be set from the coordinator's own machine, or with a code that only its console shows.</summary>
internal sealed class FirstRun(Keyring keyring)
{
    // No 0, 1, I, L or O, which are misread.
    private const string Letters = "23456789ABCDEFGHJKMNPQRSTUVWXYZ";

    /// <summary>New at every start.</summary>
    public string Code { get; } = string.Join('-', Enumerable.Range(0, 3).Select(_ => RandomNumberGenerator.GetString(Letters, 4)));

    public bool IsDue => keyring.StoredPassword() is null;

    public bool IsCode(string? given) => CryptographicOperations.FixedTimeEquals(Plain(given ?? ""), Plain(Code));

    private static byte[] Plain(string code) => Encoding.UTF8.GetBytes(string.Concat(code.Where(char.IsLetterOrDigit)).ToUpperInvariant());
}
