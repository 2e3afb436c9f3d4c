using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Shelters;

/// <summary>Gives every shelter of a list an id of its own, which depends on the order of the rows only for namesakes in one place.</summary>
internal static class ShelterIdentities
{
    /// <param name="shelters">Changed in place. An empty id is one that the list does not give.</param>
    public static void Settle(Shelter[] shelters, List<Row> rows)
    {
        var listed = new Dictionary<string, int>(shelters.Length);
        var unsettled = new List<int>();
        bool hasIds = Array.Exists(shelters, shelter => shelter.Id != "");
        for (int place = 0; place < shelters.Length; place++)
        {
            string id = shelters[place].Id;
            if (id != "" && listed.TryAdd(id, rows[place].Number))
            {
                continue;
            }

            unsettled.Add(place);
            if (id != "")
            {
                rows[place].Warn(Notice.RepeatedId, CellText.Quote(id), listed[id]);
            }
            else if (hasIds)
            {
                rows[place].Warn(Notice.BlankId);
            }
        }

        foreach (IGrouping<string, int> namesakes in unsettled.GroupBy(place => CellText.Key(shelters[place].Name)))
        {
            bool alone = namesakes.Count() == 1;
            foreach (int place in namesakes)
            {
                Shelter shelter = shelters[place];
                string facts = alone ? namesakes.Key : FormattableString.Invariant(
                    $"{namesakes.Key}|{shelter.Position?.Lat:F5}|{shelter.Position?.Lon:F5}|{CellText.Key(shelter.Address ?? "")}");
                string id = MadeIds.From(facts);
                // Past a few attempts the row's number is mixed in, or a long run of look-alikes would take quadratic time.
                for (int attempt = 2; !listed.TryAdd(id, rows[place].Number); attempt++)
                {
                    id = MadeIds.From($"{facts}|{attempt}|{(attempt > 9 ? rows[place].Number : 0)}");
                }

                shelters[place] = shelter with { Id = id };
            }
        }
    }
}
