using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using ShelterNet.Planning;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Access;

/// <summary>
/// Sessions, tokens and staff keys. Only hashes are stored, and every request is checked against the store, on a connection
/// of its own: so a restart signs nobody out, a withdrawn key stops at once, and a guess never holds up a report.
/// </summary>
/// <param name="time">The real clock; the coordinator's runs fast in a demo.</param>
internal sealed class Keyring(Coordinator coordinator, DataFolder folder, TimeProvider time) : IDisposable
{
    public const int LongestName = 60;
    public const int MostOfAKind = 30_000;
    public const string StaffName = "staff";

    public static readonly TimeSpan SessionLasts = TimeSpan.FromDays(7);

    private const string Columns = "SELECT number, kind, name, shelter, made_at FROM access_keys";

    private readonly Lock _gate = new();
    private Database? _reader;

    public static string CheckName(string name) => name.Trim() is { Length: > 0 and <= LongestName } trimmed && !trimmed.Any(char.IsControl)
        ? trimmed
        : throw new InputException($"A name must have 1 to {LongestName} characters.");

    public AccessKey? Find(string secret) =>
        Read(store => store.Query(Columns + " WHERE secret_hash = ?1", Key, Hash(secret))) is [var key]
        && (key.Kind != KeyKind.Session || time.GetUtcNow() - key.MadeAt < SessionLasts)
            ? key
            : null;

    public List<AccessKey> Tokens() => Read(store => store.Query(Columns + " WHERE kind = ?1 ORDER BY number", Key, (int)KeyKind.Token));

    public int CountStaffKeys(int shelter) => (int)Read(store => store.Number("SELECT count(*) FROM access_keys WHERE shelter = ?1", shelter));

    public string? StoredPassword() => Read(store => store.ReadDocument(OperatorPassword.Document));

    /// <returns>The secret, which cannot be had again.</returns>
    public string StartSession(string name) => coordinator.Change((city, store) =>
    {
        store.Execute("DELETE FROM access_keys WHERE kind = ?1 AND made_at < ?2", (int)KeyKind.Session, time.GetUtcNow() - SessionLasts);
        city.Log(name, "sign-in");
        return Add(store, KeyKind.Session, name, [null])[0];
    });

    public void EndSession(AccessKey session) =>
        coordinator.Change((_, store) => store.Execute("DELETE FROM access_keys WHERE number = ?1 AND kind = ?2", session.Number, (int)KeyKind.Session));

    /// <inheritdoc cref="StartSession"/>
    public string MakeToken(string name, string who) => coordinator.Change((city, store) =>
    {
        string secret = Add(store, KeyKind.Token, CheckName(name), [null])[0];
        city.Log(who, "make-token", detail: name);
        return secret;
    });

    public void WithdrawToken(long number, string who) => coordinator.Change((city, store) => city.Log(
        who,
        "withdraw-token",
        detail: store.Query("DELETE FROM access_keys WHERE number = ?1 AND kind = ?2 RETURNING name", row => row.Text(), number, (int)KeyKind.Token).FirstOrDefault()
            ?? throw new InputException($"There is no token number {number}.")));

    /// <summary>One for each shelter. Earlier keys stay good, so printing another card signs nobody out.</summary>
    public string[] MakeStaffKeys(IReadOnlyList<int> shelters, string who) => coordinator.Change((city, store) =>
    {
        string[] secrets = Add(store, KeyKind.Staff, StaffName, [.. shelters.Select(number => (int?)number)]);
        foreach (int number in shelters)
        {
            city.Log(who, "make-staff-key", city[number]);
        }

        return secrets;
    });

    public void WithdrawStaffKeys(string shelterId, string who) => coordinator.Change((city, store) =>
    {
        store.Execute("DELETE FROM access_keys WHERE shelter = ?1", city.Shelter(shelterId).Number);
        city.Log(who, "withdraw-staff-keys", city.Shelter(shelterId));
    });

    public void Dispose()
    {
        lock (_gate)
        {
            _reader?.Dispose();
        }
    }

    private static byte[] Hash(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));

    private static AccessKey Key(Row row) => new(row.Long(), (KeyKind)row.Int(), row.Text(), row.IntOrNull(), row.Time());

    private string[] Add(Database store, KeyKind kind, string name, int?[] shelters)
    {
        if (store.Number("SELECT count(*) FROM access_keys WHERE kind = ?1", (int)kind) + shelters.Length > MostOfAKind)
        {
            throw new InputException($"There can be at most {MostOfAKind:N0} keys of one kind. Withdraw some first.");
        }

        return Array.ConvertAll(shelters, shelter =>
        {
            string secret = Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
            store.Execute("INSERT INTO access_keys VALUES (NULL, ?1, ?2, ?3, ?4, ?5)", Hash(secret), (int)kind, name, shelter, time.GetUtcNow());
            return secret;
        });
    }

    private T Read<T>(Func<Database, T> read)
    {
        lock (_gate)
        {
            return read(_reader ??= folder.OpenForReading());
        }
    }
}
