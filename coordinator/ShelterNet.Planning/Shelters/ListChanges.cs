namespace ShelterNet.Planning.Shelters;

/// <summary>What importing a list would change. A shelter that is still there keeps its id, and with it its counts, history and terminals.</summary>
/// <param name="Shelters">The list to store: the incoming one, in its order, under the ids that hold.</param>
internal sealed record ListChanges(
    IReadOnlyList<Shelter> Shelters, IReadOnlyList<Shelter> Added, IReadOnlyList<Shelter> Removed, IReadOnlyList<ShelterChange> Changed)
{
    /// <summary>Ways to recognise a shelter, surest first. Null where a way does not apply.</summary>
    private static readonly Func<Shelter, object?>[] Identities =
    [
        shelter => (shelter.Id, shelter.Name, shelter.Position),
        // Ahead of the id, since some cities number their rows afresh each year.
        shelter => shelter.Position is null ? null : (shelter.Name, shelter.Position),
        shelter => shelter.Id,
        // A made id changes with the name, and when a namesake comes or goes.
        shelter => MadeIds.IsMade(shelter.Id) ? shelter.Name : null,
        shelter => MadeIds.IsMade(shelter.Id) ? shelter.Position : null,
    ];

    public bool IsEmpty => Added.Count + Removed.Count + Changed.Count == 0;

    public static ListChanges Between(IReadOnlyList<Shelter> current, IReadOnlyList<Shelter> incoming)
    {
        Shelter?[] before = Match(current, incoming);
        HashSet<string> taken = [.. current.Select(shelter => shelter.Id)];
        HashSet<string> listed = [.. incoming.Select(shelter => shelter.Id)];
        Shelter[] shelters = [.. incoming.Select((shelter, place) => shelter with { Id = before[place]?.Id ?? FreeId(shelter) })];
        return new ListChanges(
            shelters,
            [.. shelters.Where((_, place) => before[place] is null)],
            [.. current.Except(before.OfType<Shelter>())],
            [.. before.Zip(shelters).Where(pair => pair.First is not null && pair.First != pair.Second).Select(pair => new ShelterChange(pair.First!, pair.Second))]);

        // A newcomer must not inherit the history of the shelter that had its number.
        string FreeId(Shelter shelter)
        {
            string id = shelter.Id;
            while (!taken.Add(id) || (id != shelter.Id && listed.Contains(id)))
            {
                id = MadeIds.From($"{id}|{shelter.Name}");
            }

            return id;
        }
    }

    /// <summary>For each incoming shelter, the current one that it is. A match must be the only one on both sides.</summary>
    private static Shelter?[] Match(IReadOnlyList<Shelter> current, IReadOnlyList<Shelter> incoming)
    {
        var before = new Shelter?[incoming.Count];
        HashSet<Shelter> unmatched = [.. current];
        foreach (Func<Shelter, object?> identity in Identities)
        {
            ILookup<object?, Shelter> known = unmatched.ToLookup(identity);
            foreach (var places in Enumerable.Range(0, incoming.Count).Where(place => before[place] is null).ToLookup(place => identity(incoming[place])))
            {
                if (places.Key is not null && places.ToArray() is [int place] && known[places.Key].ToArray() is [var same])
                {
                    before[place] = same;
                    unmatched.Remove(same);
                }
            }
        }

        return before;
    }
}
