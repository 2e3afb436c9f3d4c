using System.Globalization;

namespace ShelterNet.Server.Store;

/// <summary>Keeps stored history bounded. Events, each shelter's final figures and the log of actions are small, and stay.</summary>
internal static class HistoryLimit
{
    /// <summary>In each of the two history tables.</summary>
    public const int MostRows = 5_000_000;

    public const long FineForMs = 48 * 3600_000L;
    public const int CoarseSlotMs = 600_000;

    private const string CoarseUntil = "coarse-until-ms";

    // A bite small enough that reports do not wait long behind it.
    private const int MostRowsAtOnce = 20_000;

    /// <summary>Merges the oldest stretch of fine history that is due, and drops the oldest rows past the limit.</summary>
    /// <returns>Whether there may be more to do.</returns>
    public static bool Trim(Database database, long nowMs, int mostRows = MostRows) => Coarsen(database, nowMs) || Drop(database, mostRows);

    private static bool Coarsen(Database database, long nowMs)
    {
        long doneMs = long.Parse(database.ReadDocument(CoarseUntil) ?? "0", CultureInfo.InvariantCulture);
        var oldest = database.Query(
            "SELECT number, (SELECT min(slot_ms) FROM samples WHERE event = number AND slot_ms >= ?1) AS first FROM events WHERE first IS NOT NULL ORDER BY first LIMIT 1",
            row => (Event: row.Int(), SlotMs: row.Long()),
            doneMs);
        if (oldest is not [var (eventNumber, slotMs)] || slotMs > nowMs - FineForMs)
        {
            return false;
        }

        long from = slotMs / CoarseSlotMs * CoarseSlotMs, until = from + CoarseSlotMs;

        // With max(), SQLite takes the other bare columns from the row that has it: here, the last occupancy.
        string[] merges =
        [
            """
            REPLACE INTO samples SELECT event, ?2, shelter, at, occupancy, arrivals FROM (
              SELECT event, shelter, max(slot_ms), at, occupancy, sum(arrivals) AS arrivals FROM samples
              WHERE event = ?1 AND slot_ms >= ?2 AND slot_ms < ?3 GROUP BY shelter)
            """,
            "DELETE FROM samples WHERE event = ?1 AND slot_ms > ?2 AND slot_ms < ?3",
            """
            REPLACE INTO departures SELECT event, ?2, from_shelter, to_shelter, sum(people) FROM departures
              WHERE event = ?1 AND slot_ms >= ?2 AND slot_ms < ?3 GROUP BY from_shelter, to_shelter
            """,
            "DELETE FROM departures WHERE event = ?1 AND slot_ms > ?2 AND slot_ms < ?3",
        ];
        Array.ForEach(merges, merge => database.Execute(merge, eventNumber, from, until));
        database.WriteDocument(CoarseUntil, until.ToString(CultureInfo.InvariantCulture));
        return true;
    }

    private static bool Drop(Database database, int mostRows)
    {
        int samples = database.Execute(
            """
            DELETE FROM samples WHERE (event, slot_ms, shelter) IN (SELECT event, slot_ms, shelter FROM samples
              ORDER BY event, slot_ms LIMIT min(?2, max(0, (SELECT count(*) FROM samples) - ?1)))
            """,
            mostRows, MostRowsAtOnce);
        int departures = database.Execute(
            """
            DELETE FROM departures WHERE (event, slot_ms, from_shelter, to_shelter) IN (SELECT event, slot_ms, from_shelter, to_shelter FROM departures
              ORDER BY event, slot_ms LIMIT min(?2, max(0, (SELECT count(*) FROM departures) - ?1)))
            """,
            mostRows, MostRowsAtOnce);
        return samples + departures > 0;
    }
}
