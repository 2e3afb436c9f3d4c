using System.Text.Json;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Store;

/// <summary>Terminals' credentials, which <c>enrol</c> and <c>revoke</c> also write while a coordinator runs.</summary>
internal static class TerminalRows
{
    public static List<StoredTerminal> Read(Database database)
    {
        Dictionary<long, Addresses?> addresses = database.Query(
            "SELECT number, json FROM enrolled_addresses",
            row => (row.Long("number"), JsonSerializer.Deserialize<Addresses>(row.Text("json")))).ToDictionary();
        return database.Query(
            "SELECT id, shelter, secret_hash, addresses FROM terminals ORDER BY id",
            row => new StoredTerminal(
                row.Text("id"),
                row.Shelter("shelter"),
                row.BytesOrNull("secret_hash") is { } hash
                    ? new Credentials([.. hash], addresses.GetValueOrDefault(row.LongOrNull("addresses") ?? 0))
                    : null));
    }

    /// <param name="before">Null for a door that is new.</param>
    public static void Write(Database database, Door? before, Door after)
    {
        if (after.IsHand || (before is not null && ReferenceEquals(before.Credentials, after.Credentials)))
        {
            return;
        }

        database.Upsert(
            "terminals",
            keys: 1,
            ("id", after.Id),
            ("shelter", after.Shelter),
            ("secret_hash", after.Credentials?.SecretHash.ToArray()),
            ("addresses", after.Credentials?.Addresses is { } addresses ? NumberOf(database, addresses) : null));
    }

    private static long NumberOf(Database database, Addresses addresses)
    {
        (string, object?) json = ("json", JsonSerializer.Serialize(addresses));
        database.Execute("INSERT OR IGNORE INTO enrolled_addresses (json) VALUES (@json)", json);
        return database.Number("SELECT number FROM enrolled_addresses WHERE json = @json", json);
    }
}
