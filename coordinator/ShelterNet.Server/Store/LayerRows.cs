using System.Text;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Store;

/// <summary>A layer in the tables <c>layers</c> and <c>layer_parts</c>.</summary>
internal static class LayerRows
{
    // A part is written in a few milliseconds, for which reports wait.
    private const int PartCharacters = 250_000;

    public static Layer<T> Read<T>(Database database, LayerFormat<T> format)
    {
        long edition = database.Number(
            "SELECT coalesce(max(edition), 0) FROM layers WHERE name = @name", ("name", format.Name));
        List<T[]> parts = database.Query(
            "SELECT items FROM layer_parts WHERE edition = @edition ORDER BY part",
            row => format.Decode(row.Text("items")).ToArray(),
            ("edition", edition));
        return edition == 0 ? Layer<T>.Empty : new Layer<T>(edition, [.. parts.SelectMany(part => part)]);
    }

    /// <summary>The items as JSON arrays, each to be given to <see cref="WritePart"/>.</summary>
    public static IEnumerable<string> Parts<T>(LayerFormat<T> format, IReadOnlyList<T> items)
    {
        var part = new StringBuilder();
        for (int i = 0; i < items.Count; i++)
        {
            part.Append(part.Length == 0 ? '[' : ',').Append(format.Encode(items[i]));
            if (part.Length >= PartCharacters || i == items.Count - 1)
            {
                yield return part.Append(']').ToString();
                part.Clear();
            }
        }
    }

    public static long NextEdition(Database database) => database.Number(
        "SELECT 1 + coalesce(max(edition), 0) FROM (SELECT edition FROM layers UNION SELECT edition FROM layer_parts)");

    public static void WritePart(Database database, long edition, int part, string items) =>
        database.Upsert("layer_parts", keys: 2, ("edition", edition), ("part", part), ("items", items));

    public static void WriteEditions(Database database, City before, City after)
    {
        foreach (var (name, edition) in LayerFormats.EditionsIn(after).Except(LayerFormats.EditionsIn(before)))
        {
            database.Upsert("layers", keys: 1, ("name", name), ("edition", edition));
        }
    }

    /// <summary>Removes one part of an edition that is not in use. Call it while no layer is being written.</summary>
    /// <returns>Whether there was one.</returns>
    public static bool SweepOne(Database database)
    {
        List<long> leftOver = database.Query(
            "SELECT rowid FROM layer_parts WHERE edition NOT IN (SELECT edition FROM layers) LIMIT 1",
            row => row.Long("rowid"));
        return leftOver is [var rowid]
            && database.Execute("DELETE FROM layer_parts WHERE rowid = @id", ("id", rowid)) > 0;
    }
}
