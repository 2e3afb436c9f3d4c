using System.Text;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using ShelterNet.Planning;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Access;

/// <summary>The one password that a city's operators share. There is none until someone sets it.</summary>
internal static class OperatorPassword
{
    public const string Document = "operator-password";
    public const int Shortest = 10;
    public const int Longest = 200;

    // Salted PBKDF2-SHA512, with the rounds that OWASP advises.
    private static readonly PasswordHasher<string> Hasher = new(Options.Create(new PasswordHasherOptions { IterationCount = 220_000 }));

    /// <summary>Slow on purpose, so call it outside the coordinator's lock.</summary>
    public static string Hash(string password) => password.Length is >= Shortest and <= Longest
        ? Hasher.HashPassword("", HalfWidth(password))
        : throw new InputException($"The password must have {Shortest} to {Longest} characters.");

    public static bool Matches(string password, string? stored) =>
        stored is not null && password.Length <= Longest && Hasher.VerifyHashedPassword("", stored, HalfWidth(password)) != PasswordVerificationResult.Failed;

    /// <summary>Also signs every operator out. Call it inside a transaction.</summary>
    public static void Store(Database database, string hash)
    {
        database.WriteDocument(Document, hash);
        database.Execute("DELETE FROM access_keys WHERE kind = @kind", ("kind", (int)KeyKind.Session));
    }

    // A Japanese keyboard left in full-width mode must not lock anyone out.
    private static string HalfWidth(string password) =>
        password.Aggregate(new StringBuilder(), (text, c) => text.Append(c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c == '　' ? ' ' : c)).ToString();
}
