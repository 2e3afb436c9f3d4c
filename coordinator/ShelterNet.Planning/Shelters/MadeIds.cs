using System.Security.Cryptography;
using System.Text;

namespace ShelterNet.Planning.Shelters;

/// <summary>Ids for shelters whose list gives none. They are stored and printed, so the recipe never changes.</summary>
internal static class MadeIds
{
    private const string Prefix = "S-";
    private const int HashBytes = 5;

    public static string From(string facts) => Prefix + Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(facts)), 0, HashBytes);

    public static bool IsMade(string id) =>
        id.Length == Prefix.Length + (2 * HashBytes) && id.StartsWith(Prefix, StringComparison.Ordinal) && id[Prefix.Length..].All(char.IsAsciiHexDigitUpper);
}
